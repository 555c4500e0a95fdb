package io.shardwright.mapreduce.internal.input.format.csv;

import io.shardwright.mapreduce.internal.input.format.csv.RowScanner.Dialect;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import java.io.IOException;

/**
 * Finds the first row at or after an offset, exactly.
 *
 * <p>A line either starts a row or lies inside a quoted cell. So we step back, follow both readings
 * from some line, and wait for them to reach the same row start: from there on it does not matter
 * which was true. The second reading is also ruled out if no proper closing quote follows. If
 * neither has happened in time we step further back, at worst to the header. One quoted cell
 * usually decides it.
 */
final class RowFinder {
  private static final long FIRST_STEP = 32 << 10;

  private final FileContent content;
  private final Dialect dialect;

  RowFinder(FileContent content, Dialect dialect) {
    this.content = content;
    this.dialect = dialect;
  }

  /** Returns a window at the first row from {@code target} on, given where the first of all is. */
  ByteWindow find(long firstRow, long target) throws IOException {
    for (long step = 1; ; step = Math.max(FIRST_STEP, 8 * step)) {
      boolean certain = target - step <= firstRow;
      ByteWindow outside = certain ? content.text(firstRow) : linesFrom(target - step + 1);
      RowScanner rows = new RowScanner(outside, dialect, content.options());
      if (certain || !dialect.quotes() || converge(outside, rows, target)) {
        while (outside.offset() < target && rows.scan()) {
          outside.skipLineEnd();
        }
        return content.setWindow(outside);
      }
    }
  }

  /** Returns whether the window, which it may move on, is sure to be at the start of a row. */
  private boolean converge(ByteWindow outside, RowScanner rows, long target) throws IOException {
    ByteWindow inside = content.text(outside.offset());
    RowScanner otherRows = new RowScanner(inside, dialect, content.options());
    int closing = otherRows.findClosingQuote(0);
    if (closing == RowScanner.NOT_CLOSED) {
      return true;
    }
    otherRows.skipClosingQuote(closing);
    otherRows.finishRow();
    inside.skipLineEnd();
    while (outside.offset() != inside.offset()) {
      boolean outsideIsBehind = outside.offset() < inside.offset();
      ByteWindow behind = outsideIsBehind ? outside : inside;
      if (behind.offset() >= target || !(outsideIsBehind ? rows : otherRows).scan()) {
        return false;
      }
      behind.skipLineEnd();
    }
    return true;
  }

  private ByteWindow linesFrom(long offset) throws IOException {
    return new SplitRange(content, offset, Long.MAX_VALUE).openLines();
  }
}
