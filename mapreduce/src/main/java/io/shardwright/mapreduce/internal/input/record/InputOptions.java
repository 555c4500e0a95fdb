package io.shardwright.mapreduce.internal.input.record;

import io.shardwright.internal.cli.ByteSize;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How input is read: a picocli mixin that travels to the tasks in the job's configuration. */
public final class InputOptions {
  /** The default of both the record limit and the split size. */
  public static final int DEFAULT_SIZE = 64 << 20;

  private static final String PREFIX = "shardwright.input.";
  private static final int LARGEST_RECORD_LIMIT = 512 << 20;
  private static final int LARGEST_DEPTH_LIMIT = 500;

  @Option(
      names = {"--format", "--input-format"},
      paramLabel = "FORMAT",
      converter = OptionValues.FormatName.class,
      completionCandidates = OptionValues.FormatName.class,
      description =
          "jsonl, json, csv, tsv, avro, parquet, sequencefile, solr-xml, lines, trec, mediawiki,"
              + " warc, text, html, or the class name of an InputFormat. Default: detect per file.")
  private String format = "";

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      converter = OptionValues.CharsetName.class,
      description =
          "Encoding of text that does not mark its own, such as windows-1252. Default: UTF-8.")
  private String encoding = "";

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = OptionValues.Delimiter.class,
      description = "CSV delimiter, or 'tab'. Default: detect comma, semicolon, tab or bar.")
  private int delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      converter = OptionValues.Count.class,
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
  private long maxRecordSize = DEFAULT_SIZE;

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      converter = OptionValues.Count.class,
      description = "Reject records that are nested deeper. Default: 64; at most 500.")
  private int maxDepth = 64;

  @Option(
      names = "--max-fields",
      paramLabel = "N",
      converter = OptionValues.Count.class,
      description = "Reject records with more fields. Default: 1000.")
  private int maxFields = 1_000;

  @Option(
      names = "--max-values",
      paramLabel = "N",
      converter = OptionValues.Count.class,
      description = "Reject records with more values, in all fields together. Default: 1000000.")
  private int maxValues = 1_000_000;

  /** Parses options as the command line gives them. */
  public static InputOptions parse(String... arguments) {
    return CommandLine.populateCommand(new InputOptions(), arguments);
  }

  /** Returns what {@link #writeTo} saved, or the defaults. */
  public static InputOptions from(Configuration conf) {
    InputOptions options = new InputOptions();
    options.format = conf.get(PREFIX + "format", "");
    options.encoding = conf.get(PREFIX + "encoding", "");
    options.delimiter = conf.getInt(PREFIX + "delimiter", 0);
    options.headerLine = conf.getInt(PREFIX + "header-line", 0);
    options.columns = Objects.requireNonNullElse(conf.getRaw(PREFIX + "columns"), "");
    options.noQuotes = conf.getBoolean(PREFIX + "no-quotes", false);
    options.trustQuotes = conf.getBoolean(PREFIX + "trust-quotes", false);
    options.shortRows = conf.getBoolean(PREFIX + "short-rows", false);
    options.splitSize = conf.getLong(PREFIX + "split-size", 0);
    options.maxRecordSize = conf.getLong(PREFIX + "max-record-size", options.maxRecordSize);
    options.maxDepth = conf.getInt(PREFIX + "max-depth", options.maxDepth);
    options.maxFields = conf.getInt(PREFIX + "max-fields", options.maxFields);
    options.maxValues = conf.getInt(PREFIX + "max-values", options.maxValues);
    return options;
  }

  public void writeTo(Configuration conf) {
    conf.set(PREFIX + "format", format);
    conf.set(PREFIX + "encoding", encoding);
    conf.setInt(PREFIX + "delimiter", delimiter);
    conf.setInt(PREFIX + "header-line", headerLine);
    conf.set(PREFIX + "columns", columns);
    conf.setBoolean(PREFIX + "no-quotes", noQuotes);
    conf.setBoolean(PREFIX + "trust-quotes", trustQuotes);
    conf.setBoolean(PREFIX + "short-rows", shortRows);
    conf.setLong(PREFIX + "split-size", splitSize);
    conf.setLong(PREFIX + "max-record-size", maxRecordSize);
    conf.setInt(PREFIX + "max-depth", maxDepth);
    conf.setInt(PREFIX + "max-fields", maxFields);
    conf.setInt(PREFIX + "max-values", maxValues);
  }

  /** Returns the format of every file, or nothing if each is to be detected. */
  public Optional<Format> format() {
    return format.isEmpty()
        ? Optional.empty()
        : Format.named(format).or(() -> Optional.of(Format.CUSTOM));
  }

  /** Returns the name of the user's InputFormat, if there is one. */
  public Optional<String> inputFormatClass() {
    return format().filter(Format.CUSTOM::equals).map(custom -> format);
  }

  public Optional<Charset> encoding() {
    return encoding.isEmpty() ? Optional.empty() : Optional.of(Charset.forName(encoding));
  }

  /** Returns an ASCII character, or 0 if it is to be detected. */
  public byte delimiter() {
    return (byte) delimiter;
  }

  /** Returns a line number from 1, or 0 if it is to be detected. */
  public int headerLine() {
    return headerLine;
  }

  public List<String> columns() {
    return columns.isBlank()
        ? List.of()
        : Stream.of(columns.split(",", -1)).map(String::strip).toList();
  }

  public boolean quotes() {
    return !noQuotes;
  }

  public boolean trustsQuotes() {
    return trustQuotes;
  }

  public boolean shortRows() {
    return shortRows;
  }

  /** Returns the bytes per split: this option's, else by Hadoop's settings. */
  public long splitSize(Configuration conf) {
    if (splitSize > 0) {
      return splitSize;
    }
    long wanted = conf.getLongBytes(FileInputFormat.SPLIT_MAXSIZE, DEFAULT_SIZE);
    long least = conf.getLongBytes(FileInputFormat.SPLIT_MINSIZE, 1);
    return Math.max(Math.max(1, least), wanted > 0 ? wanted : DEFAULT_SIZE);
  }

  /** Returns whether {@code --split-size} was given. */
  public boolean hasSplitSize() {
    return splitSize > 0;
  }

  public int maxRecordSize() {
    return (int) Math.min(maxRecordSize, LARGEST_RECORD_LIMIT);
  }

  /** Returns the most bytes held at once of something that has many records, such as a block. */
  public int maxBlockSize() {
    return Math.max(maxRecordSize(), DEFAULT_SIZE) + (1 << 20);
  }

  public int maxDepth() {
    return Math.min(maxDepth, LARGEST_DEPTH_LIMIT);
  }

  public int maxFields() {
    return maxFields;
  }

  public int maxValues() {
    return maxValues;
  }

  /** Returns the reject for a record over the size limit. */
  public BadRecordException tooLarge() {
    return new BadRecordException(
        "the record is larger than the limit of "
            + maxRecordSize()
            + " bytes; raise --max-record-size");
  }

  /** Returns the reject for a record over the nesting limit. */
  public BadRecordException tooDeep() {
    return new BadRecordException(
        "the record is nested deeper than the limit of "
            + maxDepth()
            + " levels; raise --max-depth");
  }

  /** Returns the reject for a record over the limit on fields. */
  public BadRecordException tooManyFields() {
    return new BadRecordException(
        "the record has more than the limit of " + maxFields + " fields; raise --max-fields");
  }

  /** Returns the reject for a record over the limit on values. */
  public BadRecordException tooManyValues() {
    return new BadRecordException(
        "the record has more than the limit of " + maxValues + " values; raise --max-values");
  }
}
