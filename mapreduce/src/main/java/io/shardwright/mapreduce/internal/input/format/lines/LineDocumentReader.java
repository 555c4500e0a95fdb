package io.shardwright.mapreduce.internal.input.format.lines;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.RecordSource;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads Lucene's line documents: title, date and body between tabs, with no quoting, or the fields
 * that a header line names. The last field takes the rest of the line.
 */
public final class LineDocumentReader implements RecordSource {
  private static final String HEADER_MARK = "FIELDS_HEADER_INDICATOR###";
  private static final Map<String, String> LUCENE_NAMES =
      Map.of("doctitle", "title", "docdate", "date");
  private static final Pattern DATED_LINE =
      Pattern.compile(
          "[^\\t]*+\\t(\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{2}[^\\t]{0,30}|(19|20)\\d{6,15}|\\w{3} \\w{3} \\d[^\\t]{5,30})\\t");

  private final FileContent content;
  private final SplitRange range;
  private final ByteWindow window;
  private final List<String> names;
  private boolean atLineEnd;

  public LineDocumentReader(FileContent content, SplitRange range) throws IOException {
    this.content = content;
    this.range = range;
    String first = content.headText().lines().findFirst().orElse("");
    if (!content.options().columns().isEmpty()) {
      names = content.options().columns();
    } else if (first.startsWith(HEADER_MARK + "\t")) {
      names =
          Stream.of(first.strip().split("\t"))
              .skip(1)
              .map(name -> LUCENE_NAMES.getOrDefault(name, name))
              .toList();
    } else {
      names = List.of("title", "date", "body");
    }
    window = range.openLines();
  }

  /** Returns whether a text starts with the header. */
  public static boolean hasHeader(String head) {
    return head.startsWith(HEADER_MARK);
  }

  /** Returns whether the first line, and most after it, have a date as their second field. */
  public static boolean hasDatedLines(String head) {
    List<Boolean> dated =
        head.lines()
            .filter(line -> !line.isBlank())
            .limit(20)
            .map(line -> DATED_LINE.matcher(line).lookingAt())
            .toList();
    return !dated.isEmpty()
        && dated.get(0)
        && 2 * Collections.frequency(dated, true) >= dated.size();
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    do {
      if (atLineEnd) {
        window.mark();
        window.skipLineEnd();
      }
      window.mark();
      if (range.isPast(window.offset()) || window.peek() < 0) {
        return false;
      }
      window.advanceToLineEnd();
      atLineEnd = true;
    } while (isBlankOrHeader());

    window.describe(record);
    content.checkRecord(window);
    int at = window.recordStart();
    for (int i = 0; i < names.size(); i++) {
      if (at > window.position()) {
        throw new BadRecordException(
            "the line has "
                + i
                + " of the "
                + names.size()
                + " fields that tabs should separate: "
                + String.join(", ", names));
      }
      int end =
          i == names.size() - 1
              ? window.position()
              : ByteSearch.find(window.bytes(), at, window.position(), '\t');
      record.add(names.get(i)).setString(window.bytes(), at, end - at);
      at = end + 1;
    }
    return true;
  }

  private boolean isBlankOrHeader() {
    if (window.overflowed()) {
      return false;
    }
    int at = window.recordStart();
    while (at < window.position() && ByteSearch.isWhitespace(window.bytes()[at])) {
      at++;
    }
    return at == window.position()
        || ByteSearch.startsWith(window.bytes(), at, window.position(), HEADER_MARK);
  }
}
