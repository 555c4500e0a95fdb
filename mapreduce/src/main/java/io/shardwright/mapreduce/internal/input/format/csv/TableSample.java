package io.shardwright.mapreduce.internal.input.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.mapreduce.internal.input.format.csv.RowScanner.Dialect;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first rows of a file as one delimiter cuts them, from which its layout is judged. */
final class TableSample {
  private static final int MAX_ROWS = 60;
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=([\\t\\p{Punct}])\"?[\\r\\n]");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,/:-]*");
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
  private static final Pattern NAME = Pattern.compile("\\S{0,80}+( \\S{1,40}+){0,5}");

  /** A row that is not blank. A width of 0 stands for one that could not be read. */
  record Row(int index, long width, long filled, List<String> cells, boolean padded) {}

  private final byte delimiter;
  private final boolean namedText;
  private final List<Row> rows = new ArrayList<>();
  private final long width;

  /** Samples with the delimiter that is given, or else with the one that fits best. */
  static TableSample of(FileContent content, boolean tsv) throws IOException {
    String head = content.headText();
    byte[] text = head.getBytes(UTF_8);
    Matcher declared = SEPARATOR_LINE.matcher(head);
    String candidates = ",;\t|";
    if (content.options().delimiter() != 0) {
      candidates = String.valueOf((char) content.options().delimiter());
    } else if (declared.lookingAt()) {
      candidates = declared.group(1);
    } else if (tsv) {
      boolean onlyByName = content.options().format().isEmpty() && head.indexOf('\t') < 0;
      candidates = onlyByName && of(content, false).looksLikeTable() ? candidates : "\t";
    }
    TableSample best = new TableSample(content, text, (byte) candidates.charAt(0));
    for (int i = 1; i < candidates.length(); i++) {
      if (head.indexOf(candidates.charAt(i)) >= 0) {
        TableSample other = new TableSample(content, text, (byte) candidates.charAt(i));
        best = other.score() > best.score() ? other : best;
      }
    }
    return best;
  }

  private TableSample(FileContent content, byte[] text, byte delimiter) throws IOException {
    this.delimiter = delimiter;
    namedText = content.name().contains(".txt");
    ByteWindow window =
        new ByteWindow(new ByteArrayInputStream(text), 0, text.length, Integer.MAX_VALUE);
    for (int line = 1; line < content.options().headerLine() && window.peek() >= 0; line++) {
      window.advanceToLineEnd();
      window.skipLineEnd();
    }
    // Padding is allowed for, so that a quote after a space is taken for what it likely is.
    boolean quotes = content.options().quotes();
    RowScanner scanner =
        new RowScanner(window, new Dialect(delimiter, quotes, delimiter != ' '), content.options());
    for (int index = 0; rows.size() < MAX_ROWS && scanner.scan(); index++) {
      if (!content.headIsAll()
          && !rows.isEmpty()
          && (window.peek() < 0 || scanner.endedInQuotes())) {
        // The sample has cut this row. If it began well, it is taken to go on as the one above.
        Row above = rows.get(rows.size() - 1);
        if (scanner.cells() >= 2 && (scanner.endedInQuotes() || scanner.cells() <= above.width)) {
          rows.add(new Row(index, above.width, above.filled, List.of("?"), false));
        }
        break;
      }
      if (scanner.filledCells() > 0) {
        long cells = scanner.hasStrayQuote() ? 0 : scanner.cells();
        rows.add(
            new Row(
                index, cells, scanner.filledCells(), scanner.names(), isPadded(window, scanner)));
      }
      window.skipLineEnd();
    }
    width =
        rows.stream()
            .map(Row::width)
            .max(Comparator.comparingLong(this::count).thenComparingLong(cells -> cells))
            .orElse(0L);
  }

  private boolean isPadded(ByteWindow window, RowScanner scanner) {
    int cells = (int) Math.min(scanner.usedCells(), scanner.names().size());
    for (int cell = 1; cell < cells; cell++) {
      int before = scanner.start(cell) - 1;
      if (window.bytes()[window.bytes()[before] == '"' ? before - 1 : before] != ' ') {
        return false;
      }
    }
    return cells > 1 && delimiter != ' ';
  }

  private long count(long cells) {
    return rows.stream().filter(row -> row.width == cells).count();
  }

  /**
   * The larger the share of rows that agree on a width the better; between equals, the wider. Their
   * number would not do, as a wrong delimiter makes many rows of one quoted text. But where all
   * rows agree on semicolons or tabs, any commas are punctuation or decimal commas.
   */
  private long score() {
    if ((delimiter == ';' || delimiter == '\t')
        && rows.size() > 1
        && rows.stream().allMatch(this::isCleanlyCut)) {
      return Integer.MAX_VALUE + width;
    }
    return width < 2 ? 0 : count(width) * 1_000 / rows.size() * 1_000 + Math.min(width, 999);
  }

  /** A quote within a cell hints that the cut went through another delimiter's quoted text. */
  private boolean isCleanlyCut(Row row) {
    return row.width == width
        && row.filled >= 2
        && row.cells.stream().noneMatch(cell -> cell.contains(",\"") || cell.contains("\","));
  }

  byte delimiter() {
    return delimiter;
  }

  Optional<Row> firstRow() {
    return rows.stream().findFirst();
  }

  /** Returns the first row that is no title, comment or other preamble. */
  Optional<Row> header() {
    return rows.stream().filter(row -> !isPreamble(row)).findFirst().or(this::firstRow);
  }

  /** Returns how many rows above a header have text that a user might miss. */
  int titleRows(Row header) {
    return rows.indexOf(header) - (header.index > 0 && namesDelimiter(rows.get(0)) ? 1 : 0);
  }

  private static boolean namesDelimiter(Row row) {
    String first = row.cells.get(0);
    return row.index == 0 && first.regionMatches(true, 0, "sep=", 0, 4) && first.length() <= 5;
  }

  private boolean isPreamble(Row row) {
    String first = row.cells.get(0);
    if (namesDelimiter(row) || (first.startsWith("#") && row.width != width)) {
      return true;
    }
    // A row that starts with a blank is more likely a header whose first column has no name.
    long widest =
        rows.stream().filter(other -> other.width == width).mapToLong(Row::filled).max().orElse(0);
    boolean sparse = (first.isEmpty() ? 4 : 2) * row.filled <= widest;
    // And a short row of several cells may be the true header, above rows with unquoted delimiters.
    return sparse && (row.filled == 1 || row.width == width || isSetApart(row));
  }

  /** Returns whether a blank row lies between a row and the table. */
  private boolean isSetApart(Row row) {
    for (int i = rows.indexOf(row); i + 1 < rows.size() && rows.get(i).width != width; i++) {
      if (rows.get(i + 1).index > rows.get(i).index + 1) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a row seems to hold values and not names. */
  boolean looksLikeData(Row row) {
    boolean belowTitle = !row.equals(rows.get(0));
    return NUMBER.matcher(row.cells.get(0)).matches()
        || (isNumberedLikeTheNext(row) && !namesAnId(row.cells))
        || row.cells.stream()
            .anyMatch(
                cell -> cell.length() > 500 || (belowTitle && NUMBER.matcher(cell).matches()));
  }

  /** Returns whether a cell and the one below differ only in digits, as "doc1" and "doc2" do. */
  private boolean isNumberedLikeTheNext(Row row) {
    List<String> below = cellsBelow(row, 1);
    return IntStream.range(0, Math.min(row.cells.size(), below.size()))
        .filter(cell -> !YEAR.matcher(row.cells.get(cell)).matches())
        .anyMatch(
            cell ->
                shape(row.cells.get(cell)).contains("0")
                    && shape(row.cells.get(cell)).equals(shape(below.get(cell))));
  }

  private static String shape(String cell) {
    return cell.replaceAll("\\d+", "0");
  }

  /** Returns whether a row with gaps stands above words, and those above numbers. */
  boolean looksLikeGroupNames(Row row) {
    return row.cells.lastIndexOf("") > 0 && standsAboveNames(row);
  }

  /** Returns whether a row is punctuated as prose, above a row that is not and may be a header. */
  boolean looksLikeTitle(Row row) {
    int next = rows.indexOf(row) + 1;
    return row.padded
        && !namesAnId(row.cells)
        && next < rows.size()
        && !rows.get(next).padded
        && (namesAnId(rows.get(next).cells) || standsAboveNames(row));
  }

  private static boolean namesAnId(List<String> cells) {
    return cells.stream().anyMatch("id"::equalsIgnoreCase);
  }

  private boolean standsAboveNames(Row row) {
    List<String> next = cellsBelow(row, 1);
    return next.size() == row.cells.size()
        && next.stream().noneMatch(cell -> cell.isEmpty() || NUMBER.matcher(cell).matches())
        && cellsBelow(row, 2).stream().anyMatch(cell -> NUMBER.matcher(cell).matches());
  }

  private List<String> cellsBelow(Row row, int distance) {
    int index = rows.indexOf(row) + distance;
    return index < rows.size() ? rows.get(index).cells : List.of();
  }

  /** Returns whether a file of unknown kind is a table, and not prose or code with some commas. */
  boolean looksLikeTable() {
    Row header = header().orElse(null);
    if (header == null || header.width != width || header.filled < 2 || rows.indexOf(header) > 5) {
      return false;
    }
    int body = rows.size() - rows.indexOf(header);
    long fitting =
        rows.stream().filter(row -> row.index >= header.index && row.width == width).count();
    boolean named = header.cells.stream().allMatch(cell -> NAME.matcher(cell).matches());
    boolean plausible =
        header.padded ? named && width > 2 && body > 2 : named || (delimiter == '\t' && body > 2);
    // Two lines are thin evidence below other text, or in a file that calls itself text.
    int enough = namedText || rows.indexOf(header) > 0 ? 3 : 2;
    return plausible && fitting >= (delimiter == '\t' ? 2 : enough) && 5 * fitting >= 4L * body;
  }
}
