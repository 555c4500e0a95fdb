package io.shardwright.deployer.internal.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Rows of text in aligned columns. Control characters in a cell cannot reach the terminal. */
public final class TextTable {
  private final String alignments;
  private final List<List<String>> rows = new ArrayList<>();
  private final int headings;

  /** Starts a table whose columns are each aligned left ({@code <}) or right ({@code >}). */
  public TextTable(String alignments, String... heading) {
    this.alignments = alignments;
    if (heading.length > 0) {
      add(heading);
    }
    headings = rows.size();
  }

  public void add(String... cells) {
    rows.add(Stream.of(cells).map(cell -> cell.replaceAll("\\p{Cc}", " ")).toList());
  }

  public boolean isEmpty() {
    return rows.size() == headings;
  }

  public void print(PrintStream out) {
    int[] widths = new int[alignments.length()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(alignments.charAt(column) == '<' ? cell + padding : padding + cell)
            .append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
