package io.shardwright.internal.codec.terms;

import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.codec.postings.PostingsCopier;
import io.shardwright.internal.codec.postings.PostingsScanner;
import io.shardwright.internal.util.bytes.Lazy;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.segment.Terms;
import org.jspecify.annotations.Nullable;

/** One field's terms and postings in an open segment. */
public final class TermDictionary implements Terms {
  final Slice terms;
  final Lazy<DictionaryIndex> index;
  final Slice docs;
  final @Nullable Slice positions;
  private final DictionaryStatistics statistics;

  /** Creates a dictionary of a field's sections. That of positions may be absent. */
  public TermDictionary(
      DictionaryStatistics statistics,
      Slice terms,
      Lazy<DictionaryIndex> index,
      Slice docs,
      @Nullable Slice positions) {
    this.statistics = statistics;
    this.terms = terms;
    this.index = index;
    this.docs = docs;
    this.positions = positions;
  }

  @Override
  public long size() {
    return statistics.termCount();
  }

  @Override
  public int docCount() {
    return statistics.docCount();
  }

  @Override
  public long sumDocFreq() {
    return statistics.sumDocFreq();
  }

  @Override
  public long sumTotalTermFreq() {
    return statistics.sumTotalTermFreq();
  }

  @Override
  public boolean hasPositions() {
    return positions != null;
  }

  @Override
  public DictionaryCursor cursor() {
    return new DictionaryCursor(this);
  }

  /** Returns a reader of this field's postings, for a walk over all of its terms. */
  public PostingsScanner scanner() {
    return new PostingsScanner(docs, positions);
  }

  /** Returns a copier of all of this field's postings, for a merge. */
  public PostingsCopier copier(DocMap docMap) {
    return new PostingsCopier(docs, positions, docMap);
  }
}
