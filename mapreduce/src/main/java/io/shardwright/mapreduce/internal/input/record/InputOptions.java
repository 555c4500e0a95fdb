package io.shardwright.mapreduce.internal.input.record;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/**
 * How input is read. The options travel to the tasks in the job's configuration.
 *
 * @param format the name of every file's format; empty if each is to be detected
 * @param inputFormatClass the name of the user's InputFormat
 * @param encoding that of text which does not mark its own
 * @param delimiter an ASCII character, or 0 if it is to be detected
 * @param headerLine a line number from 1, or 0 if it is to be detected
 * @param splitSize in bytes, or 0 if Hadoop's settings decide
 */
public record InputOptions(
    String format,
    Optional<String> inputFormatClass,
    Charset encoding,
    byte delimiter,
    int headerLine,
    List<String> columns,
    boolean quotes,
    boolean trustsQuotes,
    boolean shortRows,
    long splitSize,
    int maxRecordSize,
    int maxDepth,
    int maxFields,
    int maxValues) {
  /** The default of both the record limit and the split size. */
  public static final int DEFAULT_SIZE = 64 << 20;

  public static final InputOptions DEFAULTS = from(new Configuration(false));

  private static final String PREFIX = "shardwright.input.";

  /** Returns what {@link #writeTo} saved, or the defaults. */
  public static InputOptions from(Configuration conf) {
    return new InputOptions(
        conf.get(PREFIX + "format", ""),
        Optional.of(conf.get(PREFIX + "format-class", "")).filter(name -> !name.isEmpty()),
        Charset.forName(conf.get(PREFIX + "encoding", "UTF-8")),
        (byte) conf.getInt(PREFIX + "delimiter", 0),
        conf.getInt(PREFIX + "header-line", 0),
        parseColumns(Objects.requireNonNullElse(conf.getRaw(PREFIX + "columns"), "")),
        conf.getBoolean(PREFIX + "quotes", true),
        conf.getBoolean(PREFIX + "trust-quotes", false),
        conf.getBoolean(PREFIX + "short-rows", false),
        conf.getLong(PREFIX + "split-size", 0),
        conf.getInt(PREFIX + "max-record-size", DEFAULT_SIZE),
        conf.getInt(PREFIX + "max-depth", 64),
        conf.getInt(PREFIX + "max-fields", 1_000),
        conf.getInt(PREFIX + "max-values", 1_000_000));
  }

  public void writeTo(Configuration conf) {
    conf.set(PREFIX + "format", format);
    conf.set(PREFIX + "format-class", inputFormatClass.orElse(""));
    conf.set(PREFIX + "encoding", encoding.name());
    conf.setInt(PREFIX + "delimiter", delimiter);
    conf.setInt(PREFIX + "header-line", headerLine);
    conf.set(PREFIX + "columns", String.join(",", columns));
    conf.setBoolean(PREFIX + "quotes", quotes);
    conf.setBoolean(PREFIX + "trust-quotes", trustsQuotes);
    conf.setBoolean(PREFIX + "short-rows", shortRows);
    conf.setLong(PREFIX + "split-size", splitSize);
    conf.setInt(PREFIX + "max-record-size", maxRecordSize);
    conf.setInt(PREFIX + "max-depth", maxDepth);
    conf.setInt(PREFIX + "max-fields", maxFields);
    conf.setInt(PREFIX + "max-values", maxValues);
  }

  /** Reads names that commas separate. */
  public static List<String> parseColumns(String names) {
    return names.isBlank()
        ? List.of()
        : Stream.of(names.split(",", -1)).map(String::strip).toList();
  }

  /** Returns whether an option was given that only CSV has. */
  public boolean describesCsv() {
    return delimiter != 0 || headerLine > 0;
  }

  /** Returns whether {@code --split-size} was given. */
  public boolean hasSplitSize() {
    return splitSize > 0;
  }

  /** Returns the bytes per split: this option's, else by Hadoop's settings. */
  public long splitSize(Configuration conf) {
    if (hasSplitSize()) {
      return splitSize;
    }
    long wanted = conf.getLongBytes(FileInputFormat.SPLIT_MAXSIZE, DEFAULT_SIZE);
    long least = conf.getLongBytes(FileInputFormat.SPLIT_MINSIZE, 1);
    return Math.max(Math.max(1, least), wanted > 0 ? wanted : DEFAULT_SIZE);
  }

  /** Returns the most bytes held at once of something that has many records, such as a block. */
  public int maxBlockSize() {
    return Math.max(maxRecordSize, DEFAULT_SIZE) + (1 << 20);
  }

  /** Returns the reject for a record over the size limit. */
  public BadRecordException tooLarge() {
    return new BadRecordException(
        "the record is larger than the limit of "
            + maxRecordSize
            + " bytes; raise --max-record-size");
  }

  /** Returns the reject for a record over the nesting limit. */
  public BadRecordException tooDeep() {
    return new BadRecordException(
        "the record is nested deeper than the limit of " + maxDepth + " levels; raise --max-depth");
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
