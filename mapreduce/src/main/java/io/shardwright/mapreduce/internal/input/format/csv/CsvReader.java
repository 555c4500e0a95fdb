package io.shardwright.mapreduce.internal.input.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** Reads the rows that start in a range. Values are the cells' text, as it stands. */
final class CsvReader implements FormatReader {
  private final FileContent content;
  private final CsvLayout layout;
  private final String[] names;
  private final int requiredCells;
  private final ByteWindow window;
  private final RowScanner row;
  private final long end;
  private byte[] unescaped = {};
  private int unescapedLength;
  private boolean atLineEnd;

  CsvReader(FileContent content, boolean tsv, long start, long end) throws IOException {
    this.content = content;
    this.end = end;
    ByteWindow first = content.text(0);
    layout = CsvLayout.read(content, tsv, first);
    window =
        start <= layout.firstRow()
            ? first
            : new RowFinder(content, layout.dialect()).find(layout.firstRow(), start);
    row = new RowScanner(window, layout.dialect(), content.options());
    names = new String[layout.columns().size()];
    int named = 0;
    for (int i = 0; i < names.length; i++) {
      String name = layout.columns().get(i);
      names[i] = name.isEmpty() ? "column_" + (i + 1) : name;
      named = name.isEmpty() ? named : i + 1;
    }
    requiredCells = content.options().shortRows() ? 0 : named;
  }

  @Override
  public String details() {
    byte delimiter = layout.dialect().delimiter();
    return (delimiter == ',' || delimiter == '\t' ? "" : ", delimiter '" + (char) delimiter + "'")
        + (layout.skippedRows() == 0 ? "" : ", header in row " + (layout.skippedRows() + 1));
  }

  @Override
  public int titleRows() {
    return layout.titleRows();
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    do {
      if (atLineEnd) {
        window.mark();
        window.skipLineEnd();
      }
      if (window.offset() >= end || !row.scan()) {
        return false;
      }
      atLineEnd = true;
    } while (row.filledCells() == 0);

    if (row.endedInQuotes() && row.hasStrayQuote() && content.file().version().beingWritten()) {
      throw InputChangedException.ofUnfinished(content.file().path());
    }
    window.describe(record);
    content.checkRecord(window);
    checkShape();
    unescapedLength = 0;
    for (int cell = 0; cell < Math.min(row.cells(), names.length); cell++) {
      if (row.isEscaped(cell)) {
        unescape(row.start(cell), row.end(cell), record.add(names[cell]));
      } else if (row.end(cell) > row.start(cell) || !layout.columns().get(cell).isEmpty()) {
        record
            .add(names[cell])
            .setString(window.bytes(), row.start(cell), row.end(cell) - row.start(cell));
      }
    }
    return true;
  }

  /** A stray quote joins all rows up to the next quote. Most of its lines are then whole rows. */
  @Override
  public long countRecords(byte[] text) {
    if (!row.hasStrayQuote()
        && row.usedCells() <= names.length
        && row.cells() >= requiredCells
        && (window.overflowed() || !hasDoubtfulQuotes())) {
      return 1;
    }
    List<String> lines =
        new String(text, ISO_8859_1).lines().filter(line -> !line.isBlank()).toList();
    long whole = lines.stream().filter(this::isWholeRow).count();
    return names.length > 1 && 2 * whole > lines.size() ? lines.size() : 1;
  }

  private boolean isWholeRow(String line) {
    return line.chars().filter(next -> next == layout.dialect().delimiter()).count()
        >= names.length - 1;
  }

  private void checkShape() {
    if (row.hasStrayQuote()) {
      throw new BadRecordException(
          "the quote that opens cell "
              + row.cells()
              + " is not closed at the cell's end; double any quote inside"
              + " a quoted cell, or use --no-quotes if quotes are ordinary characters");
    }
    if (row.usedCells() > names.length) {
      throw wrongWidth(
          "quote any cell that holds the delimiter, or set --delimiter or --header-line");
    }
    if (row.cells() < requiredCells) {
      throw wrongWidth("the file may be truncated; --short-rows accepts such rows");
    }
    if (Math.min(row.cells(), names.length) > content.options().maxFields()) {
      throw content.options().tooManyFields();
    }
    if (hasDoubtfulQuotes()) {
      throw new BadRecordException(
          "a quoted cell spans lines that are also whole rows; use --no-quotes if quotes are"
              + " ordinary characters, or --trust-quotes if the lines are one row");
    }
  }

  private boolean hasDoubtfulQuotes() {
    return layout.dialect().allowsStrayQuotes()
        && !content.options().trustsQuotes()
        && isAlsoSeveralRows();
  }

  /** In a file with no quoting, a quote at a cell's start would join all rows up to the next. */
  private boolean isAlsoSeveralRows() {
    byte[] bytes = window.bytes();
    int lines = 0;
    for (int at = window.recordStart(); at < window.position(); at++) {
      int lineEnd = ByteSearch.findLineEndOr(bytes, at, window.position(), '\n');
      if (lines == 0 && lineEnd == window.position()) {
        return false;
      }
      if (lineEnd > at) {
        int cells = 1;
        for (; at < lineEnd; at++) {
          cells += bytes[at] == layout.dialect().delimiter() ? 1 : 0;
        }
        if (cells != names.length) {
          return false;
        }
        lines++;
      }
    }
    return lines > 1 && names.length > 1;
  }

  private BadRecordException wrongWidth(String advice) {
    return new BadRecordException(
        "the row has "
            + row.cells()
            + (row.cells() == 1 ? " cell" : " cells")
            + " but the header has "
            + names.length
            + "; "
            + advice);
  }

  private void unescape(int from, int to, Value value) {
    byte[] bytes = window.bytes();
    if (unescaped.length < window.position() - window.recordStart()) {
      unescaped = new byte[bytes.length];
    }
    int start = unescapedLength;
    for (int at = from; at < to; ) {
      int length = Math.min(to, ByteSearch.find(bytes, at, to, '"') + 1) - at;
      System.arraycopy(bytes, at, unescaped, unescapedLength, length);
      unescapedLength += length;
      at += length + 1;
    }
    value.setString(unescaped, start, unescapedLength - start);
  }
}
