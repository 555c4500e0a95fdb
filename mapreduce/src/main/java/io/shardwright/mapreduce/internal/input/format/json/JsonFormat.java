package io.shardwright.mapreduce.internal.input.format.json;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** JSON objects: one on each line, or in any other layout. */
public final class JsonFormat extends FileFormat {
  public static final FileFormat LINES =
      new JsonFormat(
          List.of("jsonl", "ndjson", "json-lines", "jsonlines"),
          List.of("jsonl", "ndjson"),
          Trait.SPLITTABLE_IN_BZIP2);
  public static final FileFormat OBJECTS = new JsonFormat(List.of("json"), List.of("json"));

  private static final Pattern JSON_START =
      Pattern.compile(
          "[\\s\\x1E]*+(\\[\\s*+)?\\{\\s*+(\"|\\}\\s*+([,\\]{]|$))|\\s*+\\[\\s*+\\]\\s*+$");
  private static final Pattern JSON_LINE = Pattern.compile("\\{\\s*+\".*\\}\\s*+");

  private JsonFormat(List<String> names, List<String> suffixes, Trait... traits) {
    super(names, suffixes, traits);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return equals(LINES) ? new JsonLinesReader(content, range) : new JsonReader(content);
  }

  /** The layout does not follow from the name, so that is left to {@link #refine}. */
  @Override
  public boolean hasSignature(FileHead head) {
    return equals(OBJECTS)
        && (JSON_START.matcher(head.text()).lookingAt()
            || hasSuffix(head)
            || LINES.hasSuffix(head));
  }

  /** Recognizes JSON Lines whose first line is damaged. */
  @Override
  public boolean resembles(FileHead head) {
    if (!equals(LINES)) {
      return false;
    }
    List<String> lines = head.text().lines().filter(line -> !line.isBlank()).limit(10).toList();
    return 2 * lines.stream().filter(JSON_LINE.asMatchPredicate()).count() > lines.size();
  }

  /** JSON Lines is JSON too, and its reader can split. */
  @Override
  public FileFormat refine(FileHead head) {
    return isLines(head.text()) ? LINES : this;
  }

  /** Returns whether JSON text has one object on each line, give or take some broken ones. */
  private static boolean isLines(String head) {
    List<String> lines = head.lines().filter(line -> !line.isBlank()).limit(50).toList();
    if (lines.isEmpty()
        || lines.get(0).strip().startsWith("[")
        || lines.get(0).strip().equals("{")) {
      return false;
    }
    int balance = 0;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      boolean last = i == lines.size() - 1;
      if (line.startsWith("{") && (line.endsWith("}") || last)) {
        balance++;
      } else if (line.startsWith("\"")
          || line.endsWith(",")
          || line.endsWith("{")
          || line.endsWith("[")) {
        balance -= 3; // Part of an object that takes several lines.
      }
    }
    return balance > 0;
  }
}
