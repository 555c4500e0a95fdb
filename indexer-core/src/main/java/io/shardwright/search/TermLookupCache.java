package io.shardwright.search;

import io.shardwright.search.scoring.FieldStatistics;
import io.shardwright.search.scoring.TermStatistics;
import io.shardwright.segment.Postings;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Caches one search's term look-ups, so that statistics and postings share one seek. */
final class TermLookupCache implements Statistics {
  /** Each cursor holds a read buffer, and a search may have many terms in many segments. */
  private static final int MAX_RETAINED = 256;

  private final List<SegmentReader> segments;
  private final Map<Lookup, Optional<TermCursor>> found = new HashMap<>();

  private record Lookup(Term term, SegmentReader segment) {}

  TermLookupCache(List<SegmentReader> segments) {
    this.segments = segments;
  }

  @Override
  public FieldStatistics field(String field) {
    long docCount = 0;
    long occurrences = 0;
    for (SegmentReader segment : segments) {
      Terms terms = segment.terms(field);
      if (terms != null) {
        docCount += terms.docCount();
        occurrences += terms.sumTotalTermFreq();
      }
    }
    return new FieldStatistics(field, docCount, occurrences);
  }

  @Override
  public TermStatistics term(Term term) throws IOException {
    long docFreq = 0;
    long occurrences = 0;
    for (SegmentReader segment : segments) {
      TermCursor cursor = seek(term, segment);
      if (found.size() < MAX_RETAINED) {
        found.put(new Lookup(term, segment), Optional.ofNullable(cursor));
      }
      if (cursor != null) {
        docFreq += cursor.docFreq();
        occurrences += cursor.totalTermFreq();
      }
    }
    return new TermStatistics(docFreq, occurrences);
  }

  @Nullable Postings postings(Term term, SegmentReader segment) throws IOException {
    Optional<TermCursor> known = found.get(new Lookup(term, segment));
    TermCursor cursor = known == null ? seek(term, segment) : known.orElse(null);
    return cursor == null ? null : cursor.postings();
  }

  private static @Nullable TermCursor seek(Term term, SegmentReader segment) throws IOException {
    Terms terms = segment.terms(term.field());
    if (terms == null) {
      return null;
    }
    TermCursor cursor = terms.cursor();
    return cursor.seekExact(term.bytes()) ? cursor : null;
  }
}
