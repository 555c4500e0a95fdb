package io.shardwright.mapreduce.internal.input.format.lines;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads Lucene's line documents: title, date and body between tabs, with no quoting, or the fields
 * that a header line names. The last field takes the rest of the line.
 */
final class LineDocumentReader implements FormatReader {
  static final String HEADER_MARK = "FIELDS_HEADER_INDICATOR###";
  private static final Map<String, String> LUCENE_NAMES =
      Map.of("doctitle", "title", "docdate", "date");
  private final FileContent content;
  private final SplitRange range;
  private final ByteWindow window;
  private final List<String> names;
  private boolean atLineEnd;

  LineDocumentReader(FileContent content, SplitRange range) throws IOException {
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
