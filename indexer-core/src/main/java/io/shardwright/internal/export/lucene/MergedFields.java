package io.shardwright.internal.export.lucene;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The sources' inverted fields, as a postings format reads them. */
final class MergedFields extends Fields {
  private final MergeSources sources;
  private final List<String> names = new ArrayList<>();

  MergedFields(MergeSources sources, FieldInfos infos) {
    this.sources = sources;
    for (FieldInfo info : infos) {
      if (info.getIndexOptions() != IndexOptions.NONE) {
        names.add(info.name);
      }
    }
    Collections.sort(names);
  }

  @Override
  public Iterator<String> iterator() {
    return names.iterator();
  }

  @Override
  public Terms terms(String name) {
    return new JoinedTerms(sources.field(name));
  }

  @Override
  public int size() {
    return names.size();
  }

  /** The codec counts the statistics itself. */
  private final class JoinedTerms extends Terms {
    private final Field field;

    JoinedTerms(Field field) {
      this.field = field;
    }

    @Override
    public TermsEnum iterator() throws IOException {
      return new Cursor(new MergedPostings(sources, field));
    }

    @Override
    public long size() {
      return -1;
    }

    @Override
    public long getSumTotalTermFreq() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public long getSumDocFreq() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public int getDocCount() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public boolean hasFreqs() {
      return hasPositions();
    }

    @Override
    public boolean hasOffsets() {
      return false;
    }

    @Override
    public boolean hasPositions() {
      return FieldLayout.of(field).hasPositions();
    }

    @Override
    public boolean hasPayloads() {
      return false;
    }
  }

  private static final class Cursor extends BaseTermsEnum {
    private final MergedPostings postings;
    private @Nullable BytesRef term;

    Cursor(MergedPostings postings) {
      this.postings = postings;
    }

    @Override
    public @Nullable BytesRef next() throws IOException {
      term = postings.nextTerm();
      return term;
    }

    @Override
    public @Nullable BytesRef term() {
      return term;
    }

    @Override
    public PostingsEnum postings(PostingsEnum reuse, int flags) {
      return postings;
    }

    @Override
    public SeekStatus seekCeil(BytesRef text) {
      throw MergeSources.forwardOnly();
    }

    @Override
    public void seekExact(long ordinal) {
      throw MergeSources.forwardOnly();
    }

    @Override
    public long ord() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public int docFreq() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public long totalTermFreq() {
      throw MergeSources.forwardOnly();
    }

    @Override
    public ImpactsEnum impacts(int flags) {
      throw MergeSources.forwardOnly();
    }
  }
}
