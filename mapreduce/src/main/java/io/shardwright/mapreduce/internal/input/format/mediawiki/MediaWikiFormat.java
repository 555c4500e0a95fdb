package io.shardwright.mapreduce.internal.input.format.mediawiki;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** MediaWiki dumps. */
public final class MediaWikiFormat extends FileFormat {
  public static final FileFormat INSTANCE = new MediaWikiFormat();

  private MediaWikiFormat() {
    super(List.of("mediawiki"), List.of(), Trait.SPLITTABLE_IN_BZIP2);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new MediaWikiReader(content, range);
  }

  @Override
  public boolean hasSignature(FileHead head) {
    return head.startsWithTag("mediawiki");
  }
}
