package io.shardwright.mapreduce.internal.input.record;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of input that a build reads. */
public enum Format {
  JSON_LINES("jsonl", "ndjson", "json-lines", "jsonlines"),
  JSON("json"),
  CSV("csv"),
  TSV("tsv"),
  AVRO("avro"),
  PARQUET("parquet"),
  SEQUENCE_FILE("sequencefile", "seq", "sequence"),
  SOLR_XML("solr-xml", "solr", "xml"),
  LINE_DOCUMENTS("lines", "linedocs", "linedoc", "line-documents"),
  TREC("trec"),
  MEDIAWIKI("mediawiki"),
  WARC("warc", "wet"),
  TEXT("text", "txt"),
  HTML("html"),
  /** What a user's own InputFormat gives. */
  CUSTOM("custom"),
  /** None of the others: the file becomes a reject. */
  UNKNOWN("unknown");

  private final String label;

  private final String names;

  Format(String label, String... aliases) {
    this.label = label;

    names = label + " " + String.join(" ", aliases);
  }

  /** Returns the formats that {@code --format} can name. */
  public static List<Format> selectable() {
    return List.copyOf(EnumSet.range(JSON_LINES, HTML));
  }

  /** Finds a format by its label or a common other name. */
  public static Optional<Format> named(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return selectable().stream()
        .filter(format -> List.of(format.names.split(" ")).contains(wanted))
        .findFirst();
  }

  public String label() {
    return label;
  }

  /** Returns whether its files are text in some encoding. */
  public boolean isText() {
    return this != AVRO && this != PARQUET && this != SEQUENCE_FILE && this != WARC;
  }

  /** Returns whether people type its field names, so that case and spaces may vary. */
  public boolean looseNames() {
    return this == CSV || this == TSV || this == TREC;
  }
}
