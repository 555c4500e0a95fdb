package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.cli.ByteSize;
import io.shardwright.mapreduce.internal.input.format.FileFormats;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.Optional;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how the input is read. */
public final class ReadingOptions {
  private static final int LARGEST_RECORD_LIMIT = 512 << 20;
  private static final int LARGEST_DEPTH_LIMIT = 500;

  @Option(
      names = {"--format", "--input-format"},
      paramLabel = "FORMAT",
      converter = FormatName.class,
      completionCandidates = FormatName.class,
      description =
          "${COMPLETION-CANDIDATES}, or the class name of an InputFormat. Default: detect per file.")
  private String format = "";

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      converter = CharsetName.class,
      description =
          "Encoding of text that does not mark its own, such as windows-1252. Default: UTF-8.")
  private String encoding = InputOptions.DEFAULTS.encoding().name();

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = Delimiter.class,
      description = "CSV delimiter, or 'tab'. Default: detect comma, semicolon, tab or bar.")
  private int delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      converter = Count.class,
      description = "The line of a CSV file that names the columns. Default: detect.")
  private int headerLine;

  @Option(
      names = "--columns",
      paramLabel = "A,B,...",
      description = "Column names, for CSV files and line documents that have no header.")
  private String columns = "";

  @Option(names = "--no-quotes", description = "Quotes in CSV and TSV are ordinary characters.")
  private boolean noQuotes;

  @Option(
      names = "--trust-quotes",
      description = "A quoted TSV cell is one cell, even if its lines look like rows.")
  private boolean trustQuotes;

  @Option(names = "--short-rows", description = "Accept CSV rows that lack their last columns.")
  private boolean shortRows;

  @Option(
      names = "--split-size",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description =
          "Input per map task. Default: Hadoop's split.maxsize if it is set, else 16m to 64m, and more for a huge input.")
  private long splitSize;

  @Option(
      names = "--max-record-size",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "Reject larger records. Default: 64m; at most 512m.")
  private long maxRecordSize = InputOptions.DEFAULTS.maxRecordSize();

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      converter = Count.class,
      description = "Reject records that are nested deeper. Default: 64; at most 500.")
  private int maxDepth = InputOptions.DEFAULTS.maxDepth();

  @Option(
      names = "--max-fields",
      paramLabel = "N",
      converter = Count.class,
      description = "Reject records with more fields. Default: 1000.")
  private int maxFields = InputOptions.DEFAULTS.maxFields();

  @Option(
      names = "--max-values",
      paramLabel = "N",
      converter = Count.class,
      description = "Reject records with more values, in all fields together. Default: 1000000.")
  private int maxValues = InputOptions.DEFAULTS.maxValues();

  public InputOptions toInputOptions() {
    boolean isClass = !format.isEmpty() && FileFormats.named(format).isEmpty();
    return new InputOptions(
        isClass ? "" : format,
        isClass ? Optional.of(format) : Optional.empty(),
        Charset.forName(encoding),
        (byte) delimiter,
        headerLine,
        InputOptions.parseColumns(columns),
        !noQuotes,
        trustQuotes,
        shortRows,
        splitSize,
        (int) Math.min(maxRecordSize, LARGEST_RECORD_LIMIT),
        Math.min(maxDepth, LARGEST_DEPTH_LIMIT),
        maxFields,
        maxValues);
  }

  static final class FormatName implements ITypeConverter<String>, Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return FileFormats.ALL.stream().map(FileFormat::name).iterator();
    }

    @Override
    public String convert(String value) {
      if (value.equals("auto")) {
        return "";
      }
      if (FileFormats.named(value).isPresent()
          || value.matches("[\\w$]+(\\.[\\w$]+)+|[A-Z][\\w$]*Format")) {
        return value;
      }
      String known = String.join(", ", this);
      throw new TypeConversionException(
          "'" + value + "' is no format; use one of " + known + ", or an InputFormat's class name");
    }
  }

  static final class CharsetName implements ITypeConverter<String> {
    @Override
    public String convert(String value) {
      try {
        return Charset.forName(value.equalsIgnoreCase("latin-1") ? "latin1" : value).name();
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'"
                + value
                + "' is no known encoding; examples are windows-1252, ISO-8859-1 and Shift_JIS");
      }
    }
  }

  static final class Delimiter implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      if (value.equalsIgnoreCase("tab") || value.equals("\\t")) {
        return (int) '\t';
      }
      if (value.matches("[\\x01-\\x7F&&[^\"\\r\\n]]")) {
        return (int) value.charAt(0);
      }
      throw new TypeConversionException(
          "'" + value + "' is no delimiter; give 'tab' or one ASCII character other than a quote");
    }
  }

  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      if (value.matches("[1-9]\\d{0,8}")) {
        return Integer.valueOf(value);
      }
      throw new TypeConversionException("'" + value + "' is not a number from 1 to 999999999");
    }
  }
}
