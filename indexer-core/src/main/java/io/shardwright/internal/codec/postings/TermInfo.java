package io.shardwright.internal.codec.postings;

/** What a dictionary knows of one term's postings. Instances are reused. */
public final class TermInfo {
  public int docFreq;
  public long totalTermFreq;

  /** The document, where there is just one. */
  public int singletonDoc;

  public long docsStart;
  public long docsLength;
  public long positionsStart;
  public long positionsLength;
}
