package io.shardwright.mapreduce.internal.input.format.sequencefile;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** Hadoop's SequenceFiles. */
public final class SequenceFileFormat extends FileFormat {
  public static final FileFormat INSTANCE = new SequenceFileFormat();

  private SequenceFileFormat() {
    super(
        List.of("sequencefile", "seq", "sequence"),
        List.of("seq"),
        Trait.BINARY,
        Trait.SPLITTABLE,
        Trait.BLOCKS,
        Trait.UNCHECKED_LENGTHS);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new SequenceFileReader(content, range.start(), range.end());
  }

  @Override
  public boolean hasMagic(byte[] head) {
    return ByteSearch.startsWith(head, SequenceFileHeader.MAGIC);
  }
}
