package io.shardwright.mapreduce.internal.input.format.solr;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.List;

/** Solr's XML update messages. */
public final class SolrXmlFormat extends FileFormat {
  public static final FileFormat INSTANCE = new SolrXmlFormat();

  private SolrXmlFormat() {
    super(List.of("solr-xml", "solr", "xml"), List.of());
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) throws IOException {
    return new SolrXmlReader(content, range);
  }

  @Override
  public boolean hasSignature(FileHead head) {
    return head.startsWithTag("add", "update", "delete")
        || head.tags().containsAll(List.of("doc", "field"));
  }
}
