package io.shardwright.mapreduce.internal.input.format.csv;

/**
 * How a file writes its cells.
 *
 * @param quotes whether a cell may be quoted
 * @param padded whether spaces after a delimiter are layout, and no part of the cell
 */
record Dialect(byte delimiter, boolean quotes, boolean padded) {
  /** Many programs write TSV with no quoting at all, so there a quote may be just a character. */
  boolean forgivesStrayQuotes() {
    return delimiter == '\t';
  }
}
