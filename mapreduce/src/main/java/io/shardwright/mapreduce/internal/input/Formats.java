package io.shardwright.mapreduce.internal.input;

import io.shardwright.mapreduce.internal.input.format.avro.AvroReader;
import io.shardwright.mapreduce.internal.input.format.csv.CsvReader;
import io.shardwright.mapreduce.internal.input.format.json.JsonLinesReader;
import io.shardwright.mapreduce.internal.input.format.json.JsonReader;
import io.shardwright.mapreduce.internal.input.format.lines.LineDocumentReader;
import io.shardwright.mapreduce.internal.input.format.mediawiki.MediaWikiReader;
import io.shardwright.mapreduce.internal.input.format.parquet.RowGroupReader;
import io.shardwright.mapreduce.internal.input.format.sequencefile.SequenceFileReader;
import io.shardwright.mapreduce.internal.input.format.solr.SolrXmlReader;
import io.shardwright.mapreduce.internal.input.format.text.WholeFileReader;
import io.shardwright.mapreduce.internal.input.format.trec.TrecReader;
import io.shardwright.mapreduce.internal.input.format.warc.WarcRecordReader;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.Format;
import io.shardwright.mapreduce.internal.input.record.RecordSource;
import java.io.IOException;

/** Finds the code that reads each format. */
final class Formats {
  private Formats() {}

  /** Returns whether a file can be read from the middle. */
  static boolean canSplit(Format format, FileContent content) {
    return switch (format) {
      case JSON_LINES, LINE_DOCUMENTS, TREC, MEDIAWIKI -> SplitRange.canSplit(content);
      case CSV, TSV -> !content.isCompressed() && content.encoding().isUtf8();
      case AVRO, PARQUET, SEQUENCE_FILE -> !content.isCompressed();
      default -> false;
    };
  }

  /** Returns what an open file was taken for. */
  static Detection describe(Format format, FileContent content, RecordSource source) {
    boolean decoded = format.isText() && !content.encoding().isUtf8();
    return new Detection(
        format.label()
            + (content.isCompressed() ? ", " + content.compression().label() : "")
            + (decoded ? ", " + content.encoding().charset().name() : "")
            + source.details(),
        source.titleRows());
  }

  static RecordSource open(Format format, FileContent content, SplitRange range)
      throws IOException {
    if (content.isEmpty() && format != Format.TEXT && format != Format.HTML) {
      return record -> false; // Jobs leave such files for reducers that had no output.
    }
    return switch (format) {
      case JSON_LINES -> new JsonLinesReader(content, range);
      case JSON -> new JsonReader(content);
      case CSV, TSV -> new CsvReader(content, format, range.start(), range.end());
      case AVRO -> new AvroReader(content, range.start(), range.end());
      case PARQUET -> new RowGroupReader(content, range.start(), range.end());
      case SEQUENCE_FILE -> new SequenceFileReader(content, range.start(), range.end());
      case SOLR_XML -> new SolrXmlReader(content, range);
      case LINE_DOCUMENTS -> new LineDocumentReader(content, range);
      case TREC -> new TrecReader(content, range);
      case MEDIAWIKI -> new MediaWikiReader(content, range);
      case WARC -> new WarcRecordReader(content);
      case TEXT, HTML -> new WholeFileReader(content, format);
      case CUSTOM, UNKNOWN -> throw new BadRecordException(FormatDetector.explainUnknown(content));
    };
  }
}
