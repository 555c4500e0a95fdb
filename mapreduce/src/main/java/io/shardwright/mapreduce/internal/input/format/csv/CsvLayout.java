package io.shardwright.mapreduce.internal.input.format.csv;

import io.shardwright.mapreduce.internal.input.format.csv.RowScanner.Dialect;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A table's dialect and columns.
 *
 * @param columns a name for each; empty where the header has none
 * @param firstRow the offset of the first row of values
 * @param skippedRows how many rows come before the header
 * @param titleRows how many of those have text, and were skipped unasked
 */
record CsvLayout(
    Dialect dialect, List<String> columns, long firstRow, int skippedRows, int titleRows) {
  private static final String WAYS_OUT =
      "name the header's line with --header-line, or give the names with --columns";

  /** Reads the start of the text, and leaves the window at the first row of values. */
  static CsvLayout read(FileContent content, boolean tsv, ByteWindow window) throws IOException {
    InputOptions options = content.options();
    TableSample sample = TableSample.of(content, tsv);
    boolean detect = options.headerLine() == 0 && options.columns().isEmpty();
    Optional<TableSample.Row> header = detect ? sample.header() : sample.firstRow();
    boolean hasHeader = options.headerLine() > 0 || options.columns().isEmpty();
    Dialect dialect =
        new Dialect(
            sample.delimiter(),
            options.quotes(),
            hasHeader && header.filter(TableSample.Row::padded).isPresent());
    if (!hasHeader) {
      return new CsvLayout(dialect, options.columns(), window.offset(), 0, 0);
    }
    if (detect && header.filter(sample::looksLikeData).isPresent()) {
      throw new BadRecordException(
          "row "
              + (header.get().index() + 1)
              + " should name the columns but looks like values; "
              + WAYS_OUT
              + "; if the file is no table, use --format text");
    }

    if (detect && header.filter(sample::looksLikeTitle).isPresent()) {
      throw new BadRecordException(
          "row " + (header.get().index() + 1) + " may be a title or the header; " + WAYS_OUT);
    }

    if (detect && header.filter(sample::looksLikeGroupNames).isPresent()) {
      throw new BadRecordException("the header seems to take two rows; " + WAYS_OUT);
    }

    int skipped = detect ? header.map(TableSample.Row::index).orElse(0) : options.headerLine() - 1;
    RowScanner scanner =
        new RowScanner(
            window,
            new Dialect(dialect.delimiter(), dialect.quotes(), dialect.delimiter() != ' '),
            options);
    for (int row = 0; row < skipped && window.peek() >= 0; row++) {
      if (detect) {
        scanner.scan();
      }
      window.advanceToLineEnd();
      window.skipLineEnd();
    }
    List<String> names = readNames(content, window, scanner);
    window.skipLineEnd();
    return new CsvLayout(
        dialect,
        options.columns().isEmpty() ? names : options.columns(),
        window.offset(),
        skipped,
        detect ? header.map(sample::titleRows).orElse(0) : 0);
  }

  private static List<String> readNames(FileContent content, ByteWindow window, RowScanner scanner)
      throws IOException {
    InputOptions options = content.options();
    while (scanner.scan()) {
      if (scanner.filledCells() == 0) {
        window.skipLineEnd();
        continue;
      }
      content.checkRecord(window);
      if (scanner.cells() > options.maxFields()) {
        throw options.tooManyFields();
      }
      if (scanner.hasStrayQuote()) {
        throw new BadRecordException(
            "the header has a quote that is not closed; mend it, or use --no-quotes");
      }
      return scanner.names();
    }
    if (options.headerLine() > 1) {
      throw new BadRecordException(
          "the file ends before line " + options.headerLine() + ", which --header-line names");
    }
    return List.of();
  }
}
