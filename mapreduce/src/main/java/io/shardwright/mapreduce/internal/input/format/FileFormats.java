package io.shardwright.mapreduce.internal.input.format;

import io.shardwright.mapreduce.internal.input.format.avro.AvroFormat;
import io.shardwright.mapreduce.internal.input.format.csv.CsvFormat;
import io.shardwright.mapreduce.internal.input.format.json.JsonFormat;
import io.shardwright.mapreduce.internal.input.format.lines.LineDocumentFormat;
import io.shardwright.mapreduce.internal.input.format.mediawiki.MediaWikiFormat;
import io.shardwright.mapreduce.internal.input.format.parquet.ParquetFormat;
import io.shardwright.mapreduce.internal.input.format.sequencefile.SequenceFileFormat;
import io.shardwright.mapreduce.internal.input.format.solr.SolrXmlFormat;
import io.shardwright.mapreduce.internal.input.format.text.WholeFileFormat;
import io.shardwright.mapreduce.internal.input.format.trec.TrecFormat;
import io.shardwright.mapreduce.internal.input.format.warc.WarcFormat;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileFormat.Trait;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** All file formats, and the choice of one for a file. */
public final class FileFormats {
  /** Where several formats match a file equally well, the first is taken. */
  public static final List<FileFormat> ALL =
      List.of(
          JsonFormat.LINES,
          JsonFormat.OBJECTS,
          LineDocumentFormat.INSTANCE,
          CsvFormat.CSV,
          CsvFormat.TSV,
          AvroFormat.INSTANCE,
          ParquetFormat.INSTANCE,
          SequenceFileFormat.INSTANCE,
          SolrXmlFormat.INSTANCE,
          TrecFormat.INSTANCE,
          MediaWikiFormat.INSTANCE,
          WarcFormat.INSTANCE,
          WholeFileFormat.TEXT,
          WholeFileFormat.HTML);

  /** That of a file which is in none of the others, and so becomes a reject. */
  public static final FileFormat UNKNOWN =
      new FileFormat(List.of("unknown"), List.of()) {
        @Override
        public FormatReader open(FileContent content, SplitRange range) {
          throw new BadRecordException(explainUnknown(content));
        }
      };

  private FileFormats() {}

  public static Optional<FileFormat> named(String name) {
    return first(format -> format.isNamed(name));
  }

  /** Returns the format that the options name, or else the one that a file seems to have. */
  public static FileFormat of(FileContent content) throws IOException {
    FileHead head = new FileHead(content);
    String chosen = content.options().format();
    return (chosen.isEmpty() ? detect(head) : named(chosen).orElseThrow()).refine(head);
  }

  /** Opens a reader. An empty file, as a reducer without output leaves one, has no records. */
  public static FormatReader open(FileFormat format, FileContent content, SplitRange range)
      throws IOException {
    return content.isEmpty() && !format.has(Trait.WHOLE_FILE)
        ? record -> false
        : format.open(content, range);
  }

  /** A magic number counts most, then a signature, then the name, then the look of the lines. */
  private static FileFormat detect(FileHead head) throws IOException {
    Optional<FileFormat> byMagic = first(format -> format.hasMagic(head.content().head()));
    if (byMagic.isPresent()) {
      return byMagic.get();
    }
    FileFormat byName = first(format -> format.hasSuffix(head)).orElse(UNKNOWN);
    if (byName.has(Trait.WHOLE_FILE)) {
      return head.isBinary() ? UNKNOWN : byName; // A document may begin with anything.
    }
    if (byName.has(Trait.BINARY) && (head.isBinary() || head.text().length() < 8)) {
      return byName; // Its magic number is damaged or cut off.
    }
    Optional<FileFormat> bySignature = first(format -> format.hasSignature(head));
    if (bySignature.isPresent() || head.isBinary()) {
      return bySignature.orElse(UNKNOWN);
    }
    return byName.equals(UNKNOWN) || byName.has(Trait.BINARY) ? detectByLines(head) : byName;
  }

  private static FileFormat detectByLines(FileHead head) throws IOException {
    if (head.text().isEmpty()) {
      return head.hasSuffix("txt") ? WholeFileFormat.TEXT : UNKNOWN;
    }
    if (!head.tags().isEmpty() && (head.hasSuffix("xml") || head.text().startsWith("<?xml"))) {
      return UNKNOWN;
    }
    for (FileFormat format : ALL) {
      if (format.resembles(head)) {
        return format;
      }
    }
    return WholeFileFormat.TEXT;
  }

  private static Optional<FileFormat> first(Predicate<FileFormat> wanted) {
    return ALL.stream().filter(wanted).findFirst();
  }

  /** Returns the reason to reject a file of unknown format. */
  private static String explainUnknown(FileContent content) {
    byte[] head = content.head();
    if (ByteSearch.startsWith(head, "PK")) {
      return "the file is a zip archive or an office document; unpack it, or save it as CSV or text";
    } else if (ByteSearch.startsWith(head, 257, head.length, "ustar")) {
      return "the file is a tar archive; unpack it first";
    } else if (new FileHead(content).isBinary()) {
      return "the file is binary, in no format that can be read; leave it out, or name its format with --format";
    }
    return "the file is XML, but not Solr's, MediaWiki's or TREC's; --format html indexes its text as one document";
  }
}
