package io.shardwright.mapreduce.internal.input.format.lines;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Lucene's line documents. */
public final class LineDocumentFormat extends FileFormat {
  public static final FileFormat INSTANCE = new LineDocumentFormat();

  private static final Pattern DATED_LINE =
      Pattern.compile(
          "[^\\t]*+\\t(\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{2}[^\\t]{0,30}|(19|20)\\d{6,15}|\\w{3} \\w{3} \\d[^\\t]{5,30})\\t");

  private LineDocumentFormat() {
    super(
        List.of("lines", "linedocs", "linedoc", "line-documents"),
        List.of("lines", "lines.txt"),
        Trait.SPLITTABLE_IN_BZIP2,
        Trait.LINE_RECORDS);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new LineDocumentReader(content, range);
  }

  @Override
  public boolean hasSignature(FileHead head) {
    return head.text().startsWith(LineDocumentReader.HEADER_MARK);
  }

  /** The first line, and most after it, have a date as their second field. */
  @Override
  public boolean resembles(FileHead head) {
    List<Boolean> dated =
        head.text()
            .lines()
            .filter(line -> !line.isBlank())
            .limit(20)
            .map(line -> DATED_LINE.matcher(line).lookingAt())
            .toList();
    return !head.options().describesCsv()
        && !dated.isEmpty()
        && dated.get(0)
        && 2 * Collections.frequency(dated, true) >= dated.size();
  }
}
