package io.shardwright.mapreduce.internal.input.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds a row's cells in place. A quote at a cell's start opens it only if a proper closing quote
 * follows within a limit. Otherwise it is a stray and the row ends with its line, so that one
 * missing quote costs one row and not the rest of the file.
 */
final class RowScanner {
  static final int NOT_CLOSED = -1;

  private final ByteWindow window;
  private final Dialect dialect;
  private final int maxLookahead;
  private final int maxCells;
  private int[] bounds = new int[32];
  private final BitSet escaped = new BitSet();
  private long cells;
  private long filledCells;
  private long lastFilled;
  private boolean sawPair;
  private boolean strayQuote;
  private boolean endedInQuotes;

  RowScanner(ByteWindow window, Dialect dialect, InputOptions options) {
    this.window = window;
    this.dialect = dialect;
    maxLookahead = options.maxBlockSize();
    maxCells = options.maxFields();
  }

  /** Marks a row and scans it up to its line end. Returns false at the end of the text. */
  boolean scan() throws IOException {
    window.mark();
    if (window.peek() < 0) {
      return false;
    }
    cells = 0;
    filledCells = 0;
    lastFilled = 0;
    strayQuote = false;
    endedInQuotes = false;
    escaped.clear();
    scanCell();
    finishRow();
    return true;
  }

  /** Scans the cells after the one that has just ended. */
  void finishRow() throws IOException {
    while (!strayQuote && window.peek() == dialect.delimiter()) {
      window.skip(1);
      scanCell();
    }
  }

  private void scanCell() throws IOException {
    while (dialect.padded() && window.peek() == ' ') {
      window.skip(1);
    }
    long start = window.offset();
    if (dialect.quotes() && window.peek() == '"') {
      int closing = findClosingQuote(1);
      if (closing != NOT_CLOSED) {
        addCell(start + 1, start + closing, closing > 1, sawPair);
        skipClosingQuote(closing);
        return;
      }
      strayQuote = !dialect.allowsStrayQuotes();
    }
    skipSpaces();
    long text = window.offset();
    window.advanceToLineEndOr(strayQuote ? '\n' : dialect.delimiter());
    addCell(start, window.offset(), window.offset() > text, false);
  }

  /**
   * Looks, without moving, for the first quote that is not one of a pair.
   *
   * @return how far ahead it is, if the cell ends there, else {@link #NOT_CLOSED}
   */
  int findClosingQuote(int from) throws IOException {
    sawPair = false;
    for (int ahead = from; ahead <= maxLookahead; ) {
      ahead =
          ByteSearch.find(window.bytes(), window.position() + ahead, window.limit(), '"')
              - window.position();
      if (window.position() + ahead == window.limit()) {
        if (!window.fill()) {
          endedInQuotes = true;
          break;
        }
      } else if (window.peek(ahead + 1) == '"') {
        sawPair = true;
        ahead += 2;
      } else {
        return ahead <= maxLookahead && endsCell(ahead + 1) ? ahead : NOT_CLOSED;
      }
    }
    return NOT_CLOSED;
  }

  void skipClosingQuote(int ahead) throws IOException {
    window.skip(ahead + 1);
    skipSpaces();
  }

  private boolean endsCell(int from) throws IOException {
    int ahead = from;
    while (isSpace(window.peek(ahead)) && ahead - from < InputRecord.EXCERPT_SIZE) {
      ahead++;
    }
    int next = window.peek(ahead);
    return next < 0 || next == dialect.delimiter() || ByteSearch.isLineEnd(next);
  }

  private void skipSpaces() throws IOException {
    while (isSpace(window.peek())) {
      window.skip(1);
    }
  }

  /** The second is the end-of-file mark of DOS. */
  private boolean isSpace(int next) {
    return (next == ' ' || next == 0x1A) && next != dialect.delimiter();
  }

  private void addCell(long start, long end, boolean filled, boolean hasPairs) {
    if (cells < maxCells) {
      int cell = (int) cells;
      if (2 * cell == bounds.length) {
        bounds = Arrays.copyOf(bounds, 4 * cell);
      }
      bounds[2 * cell] = (int) (start - window.recordOffset());
      bounds[2 * cell + 1] = (int) (end - window.recordOffset());
      escaped.set(cell, hasPairs);
    }
    cells++;
    if (filled) {
      filledCells++;
      lastFilled = cells;
    }
  }

  long cells() {
    return cells;
  }

  /** Returns how many cells have more than spaces in them. */
  long filledCells() {
    return filledCells;
  }

  /** Returns how many cells there are without the blank ones at the row's end. */
  long usedCells() {
    return lastFilled;
  }

  /** Returns whether the text ended in the search for one of the row's closing quotes. */
  boolean endedInQuotes() {
    return endedInQuotes;
  }

  boolean hasStrayQuote() {
    return strayQuote;
  }

  int start(int cell) {
    return window.recordStart() + bounds[2 * cell];
  }

  int end(int cell) {
    return window.recordStart() + bounds[2 * cell + 1];
  }

  /** Returns whether a cell has doubled quotes. */
  boolean isEscaped(int cell) {
    return escaped.get(cell);
  }

  /** Returns the cells as header names: without white space around them. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (int cell = 0; cell < Math.min(cells, maxCells); cell++) {
      String text = new String(window.bytes(), start(cell), end(cell) - start(cell), UTF_8);
      names.add(
          (isEscaped(cell) ? text.replace("\"\"", "\"") : text)
              .replace('\u00A0', ' ')
              .replace("\uFEFF", "")
              .strip());
    }
    return names;
  }

  /**
   * How a file writes its cells.
   *
   * @param quotes whether a cell may be quoted
   * @param padded whether spaces after a delimiter are layout, and no part of the cell
   */
  record Dialect(byte delimiter, boolean quotes, boolean padded) {
    /** Many programs write TSV with no quoting at all, so there a quote may be just a character. */
    boolean allowsStrayQuotes() {
      return delimiter == '\t';
    }
  }
}
