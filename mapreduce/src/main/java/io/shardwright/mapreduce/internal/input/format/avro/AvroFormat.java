package io.shardwright.mapreduce.internal.input.format.avro;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** Avro container files. */
public final class AvroFormat extends FileFormat {
  public static final FileFormat INSTANCE = new AvroFormat();

  private AvroFormat() {
    super(List.of("avro"), List.of("avro"), Trait.BINARY, Trait.SPLITTABLE, Trait.BLOCKS);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new AvroReader(content, range.start(), range.end());
  }

  @Override
  public boolean hasMagic(byte[] head) {
    return ByteSearch.startsWith(head, AvroHeader.MAGIC);
  }
}
