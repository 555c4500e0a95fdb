package io.shardwright.mapreduce.internal.input.format.csv;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** Delimited text with optional quotes. TSV differs in that its delimiter is a tab by default. */
public final class CsvFormat extends FileFormat {
  public static final FileFormat CSV = new CsvFormat(List.of("csv"), List.of("csv"));
  public static final FileFormat TSV = new CsvFormat(List.of("tsv"), List.of("tsv", "tab"));

  private CsvFormat(List<String> names, List<String> suffixes) {
    super(names, suffixes, Trait.SPLITTABLE, Trait.LINE_RECORDS, Trait.LOOSE_NAMES);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new CsvReader(content, equals(TSV), range.start(), range.end());
  }

  @Override
  public boolean resembles(FileHead head) throws IOException {
    return equals(CSV)
        && (head.options().describesCsv()
            || !head.options().columns().isEmpty()
            || TableSample.of(head.content(), false).looksLikeTable());
  }

  /** A table with tabs is TSV, unless its name or an option says otherwise. */
  @Override
  public FileFormat refine(FileHead head) throws IOException {
    InputOptions options = head.options();
    if (hasSuffix(head) || !options.format().isEmpty() || options.describesCsv()) {
      return this;
    }
    TableSample sample = TableSample.of(head.content(), false);
    return sample.delimiter() == '\t' && sample.looksLikeTable() ? TSV : this;
  }
}
