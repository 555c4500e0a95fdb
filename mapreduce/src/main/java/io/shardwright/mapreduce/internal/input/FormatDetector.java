package io.shardwright.mapreduce.internal.input;

import io.shardwright.mapreduce.internal.input.format.avro.AvroReader;
import io.shardwright.mapreduce.internal.input.format.csv.CsvReader;
import io.shardwright.mapreduce.internal.input.format.json.JsonReader;
import io.shardwright.mapreduce.internal.input.format.lines.LineDocumentReader;
import io.shardwright.mapreduce.internal.input.format.parquet.RowGroupReader;
import io.shardwright.mapreduce.internal.input.format.sequencefile.SequenceFileReader;
import io.shardwright.mapreduce.internal.input.format.warc.WarcRecordReader;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.Format;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells a file's format. A magic number counts most, then clear signs in the text, then the name,
 * then the shape of the lines. Text that is nothing else is one document.
 */
final class FormatDetector {
  private static final Pattern COMPRESSED_NAME =
      Pattern.compile("(?i)\\.(gz|gzip|bz2|zst|zstd|xz|deflate|snappy|lz4)$");
  private static final Pattern JSON_START =
      Pattern.compile(
          "[\\s\\x1E]*+(\\[\\s*+)?\\{\\s*+(\"|\\}\\s*+([,\\]{]|$))|\\s*+\\[\\s*+\\]\\s*+$");
  private static final Pattern JSON_LINE = Pattern.compile("\\{\\s*+\".*\\}\\s*+");
  private static final Pattern TAG =
      Pattern.compile(
          "(?s)\\s*+(?:<!--.*?-->|<\\?[^>]*+>|<!DOCTYPE\\s++(\\w*+)(?:[^>\\[]*+\\[.*?\\])?[^>]*+>|<([A-Za-z][\\w:.-]*+)[^<>]*+>)",
          Pattern.CASE_INSENSITIVE);
  private static final Set<String> HTML_STARTS = Set.of("html", "head", "body", "meta");
  private static final Map<String, Format> SUFFIXES =
      Map.ofEntries(
          Map.entry("jsonl", Format.JSON_LINES),
          Map.entry("ndjson", Format.JSON_LINES),
          Map.entry("json", Format.JSON),
          Map.entry("csv", Format.CSV),
          Map.entry("tsv", Format.TSV),
          Map.entry("tab", Format.TSV),
          Map.entry("avro", Format.AVRO),
          Map.entry("parquet", Format.PARQUET),
          Map.entry("seq", Format.SEQUENCE_FILE),
          Map.entry("lines", Format.LINE_DOCUMENTS),
          Map.entry("trec", Format.TREC),
          Map.entry("sgml", Format.TREC),
          Map.entry("warc", Format.WARC),
          Map.entry("wet", Format.WARC),
          Map.entry("html", Format.HTML),
          Map.entry("htm", Format.HTML),
          Map.entry("xhtml", Format.HTML),
          Map.entry("md", Format.TEXT),
          Map.entry("rst", Format.TEXT));

  private FormatDetector() {}

  static boolean hasCompressedName(String name) {
    return COMPRESSED_NAME.matcher(name).find();
  }

  static Format detect(FileContent content) throws IOException {
    Format chosen = content.options().format().orElse(null);
    if (chosen != null) {
      // JSON Lines is JSON too, and its reader can split.
      return chosen == Format.JSON && JsonReader.isLines(content.headText())
          ? Format.JSON_LINES
          : chosen;
    }
    byte[] head = content.head();
    if (AvroReader.recognizes(head)) {
      return Format.AVRO;
    } else if (RowGroupReader.recognizes(head)) {
      return Format.PARQUET;
    } else if (SequenceFileReader.recognizes(head)) {
      return Format.SEQUENCE_FILE;
    } else if (WarcRecordReader.recognizes(head)) {
      return Format.WARC;
    }
    return detectText(content);
  }

  private static Format detectText(FileContent content) throws IOException {
    String text = content.headText();
    String name =
        COMPRESSED_NAME.matcher(content.name()).replaceFirst("").replace(".lines.txt", ".lines");
    Format named =
        name.contains(".") ? SUFFIXES.get(name.substring(name.lastIndexOf('.') + 1)) : null;
    if (named != null && !named.isText()) {
      return isBinary(text) || text.length() < 8 ? named : detectUnnamed(content, text, name);
    }
    if (named == Format.TEXT || named == Format.HTML) {
      return isBinary(text) ? Format.UNKNOWN : named;
    }
    if (LineDocumentReader.hasHeader(text)) {
      return Format.LINE_DOCUMENTS;
    }
    if (JSON_START.matcher(text).lookingAt()
        || named == Format.JSON
        || named == Format.JSON_LINES) {
      return JsonReader.isLines(text) ? Format.JSON_LINES : Format.JSON;
    }
    if (named == null || isBinary(text)) {
      return detectUnnamed(content, text, name);
    }
    return detectMarkup(text).filter(format -> format != Format.UNKNOWN).orElse(named);
  }

  private static Format detectUnnamed(FileContent content, String text, String name)
      throws IOException {
    if (isBinary(text)) {
      return Format.UNKNOWN;
    }
    if (text.isEmpty()) {
      return name.endsWith(".txt") ? Format.TEXT : Format.UNKNOWN;
    }
    Optional<Format> markup = detectMarkup(text);
    if (markup.isPresent()
        && (markup.get() != Format.UNKNOWN || name.endsWith(".xml") || text.startsWith("<?xml"))) {
      return markup.get();
    }
    List<String> lines = text.lines().filter(line -> !line.isBlank()).limit(10).toList();
    if (2 * lines.stream().filter(line -> JSON_LINE.matcher(line).matches()).count()
        > lines.size()) {
      return Format.JSON_LINES; // Its first line is damaged.
    }
    InputOptions options = content.options();
    if (options.delimiter() != 0 || options.headerLine() > 0) {
      return Format.CSV;
    }
    if (LineDocumentReader.hasDatedLines(text)) {
      return Format.LINE_DOCUMENTS;
    }
    return CsvReader.recognize(content)
        .orElse(options.columns().isEmpty() ? Format.TEXT : Format.CSV);
  }

  /** Judges by the tags that come before any text; UNKNOWN if there are some but none is known. */
  private static Optional<Format> detectMarkup(String text) {
    List<String> tags = new ArrayList<>();
    Matcher tag = TAG.matcher(text);
    for (; tags.size() < 4 && tag.lookingAt(); tag.region(tag.end(), text.length())) {
      if ("html".equalsIgnoreCase(tag.group(1))) {
        return Optional.of(Format.HTML);
      } else if (tag.group(2) != null) {
        tags.add(tag.group(2).toLowerCase(Locale.ROOT));
      }
    }
    if (tags.isEmpty()) {
      return Optional.empty();
    }
    String first = tags.get(0);
    if (first.equals("add")
        || first.equals("update")
        || first.equals("delete")
        || (tags.contains("doc") && tags.contains("field"))) {
      return Optional.of(Format.SOLR_XML);
    } else if (first.equals("mediawiki")) {
      return Optional.of(Format.MEDIAWIKI);
    } else if (first.equals("doc")
        || tags.contains("docno")
        || (tags.contains("top") && tags.contains("num"))) {
      return Optional.of(Format.TREC);
    }
    return Optional.of(HTML_STARTS.contains(first) ? Format.HTML : Format.UNKNOWN);
  }

  /** Text in any code page has few control characters, and random bytes about one in ten. */
  private static boolean isBinary(String text) {
    int length = Math.min(text.length(), 4 << 10);
    long controls =
        text.chars()
            .limit(length)
            .filter(next -> next < ' ' && "\t\n\f\r\u001B\u001E".indexOf(next) < 0)
            .count();
    return text.startsWith("%PDF-") || (controls > 2 && controls > length / 25);
  }

  /** Returns whether bytes begin as a PDF file or an image does. */
  static boolean isSingleDocument(byte[] head) {
    return Stream.of("%PDF-", "\u0089PNG", "\u00FF\u00D8\u00FF", "GIF8")
        .anyMatch(magic -> ByteSearch.startsWith(head, magic));
  }

  /** Returns the reason to reject a file of unknown format. */
  static String explainUnknown(FileContent content) {
    byte[] head = content.head();
    if (ByteSearch.startsWith(head, "PK")) {
      return "the file is a zip archive or an office document; unpack it, or save it as CSV or text";
    } else if (ByteSearch.startsWith(head, 257, head.length, "ustar")) {
      return "the file is a tar archive; unpack it first";
    } else if (isBinary(content.headText())) {
      return "the file is binary, in no format that can be read; leave it out, or name its format with --format";
    }
    return "the file is XML, but not Solr's, MediaWiki's or TREC's; --format html indexes its text as one document";
  }
}
