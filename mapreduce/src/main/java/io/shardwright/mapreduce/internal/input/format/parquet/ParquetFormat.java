package io.shardwright.mapreduce.internal.input.format.parquet;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** Parquet files. */
public final class ParquetFormat extends FileFormat {
  public static final FileFormat INSTANCE = new ParquetFormat();

  private ParquetFormat() {
    super(
        List.of("parquet"),
        List.of("parquet"),
        Trait.BINARY,
        Trait.SPLITTABLE,
        Trait.UNCHECKED_LENGTHS);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new RowGroupReader(content, range.start(), range.end());
  }

  /** A page or the footer follows the magic number, and neither begins with a letter. */
  @Override
  public boolean hasMagic(byte[] head) {
    return ByteSearch.startsWith(head, "PAR1") && (head.length == 4 || head[4] < ' ');
  }
}
