package io.shardwright.mapreduce.internal.input.format.trec;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** TREC's documents and topics. */
public final class TrecFormat extends FileFormat {
  public static final FileFormat INSTANCE = new TrecFormat();

  private TrecFormat() {
    super(List.of("trec"), List.of("trec", "sgml"), Trait.SPLITTABLE_IN_BZIP2, Trait.LOOSE_NAMES);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new TrecReader(content, range);
  }

  @Override
  public boolean hasSignature(FileHead head) {
    return head.startsWithTag("doc")
        || head.tags().contains("docno")
        || head.tags().containsAll(List.of("top", "num"));
  }
}
