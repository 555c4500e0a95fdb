package io.shardwright.mapreduce.internal.input.format.warc;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** WARC and WET files. */
public final class WarcFormat extends FileFormat {
  public static final FileFormat INSTANCE = new WarcFormat();

  private WarcFormat() {
    super(List.of("warc", "wet"), List.of("warc", "wet"), Trait.BINARY);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new WarcRecordReader(content);
  }

  @Override
  public boolean hasMagic(byte[] head) {
    return ByteSearch.startsWith(head, "WARC/1.") || ByteSearch.startsWith(head, "WARC/0.");
  }
}
