package io.shardwright.search;

import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.search.scoring.Explanation;
import io.shardwright.search.scoring.Similarity;
import io.shardwright.segment.SegmentReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches the segments of any number of shards as one index. It is immutable, cheap to create and
 * safe for concurrent use, and is valid while its segments are open. Every search may throw a
 * {@link SearchLimitException}.
 */
public final class IndexSearcher {
  /** How many clauses a query may have, unless {@link #withMaxClauses} says otherwise. */
  public static final int DEFAULT_MAX_CLAUSES = 1024;

  private final Schema schema;
  private final List<SegmentReader> segments;
  private final Similarity similarity;
  private final @Nullable Statistics statistics;
  private final int maxClauses;
  private final @Nullable Duration timeLimit;

  /** Creates a searcher on an index reader, with BM25 and no time limit. */
  public IndexSearcher(IndexView index) {
    this(index.schema(), index.segments());
  }

  /** Creates a searcher on some segments, with BM25 and no time limit. */
  public IndexSearcher(Schema schema, List<? extends SegmentReader> segments) {
    this(schema, List.copyOf(segments), Similarity.bm25(), null, DEFAULT_MAX_CLAUSES, null);
  }

  private IndexSearcher(
      Schema schema,
      List<SegmentReader> segments,
      Similarity similarity,
      @Nullable Statistics statistics,
      int maxClauses,
      @Nullable Duration timeLimit) {
    this.schema = schema;
    this.segments = segments;
    this.similarity = similarity;
    this.statistics = statistics;
    this.maxClauses = maxClauses;
    this.timeLimit = timeLimit;
  }

  /** Returns a copy that scores by another model. */
  public IndexSearcher withSimilarity(Similarity model) {
    return new IndexSearcher(schema, segments, model, statistics, maxClauses, timeLimit);
  }

  /** Returns a copy that scores by the counts of a larger index, of which this one is a part. */
  public IndexSearcher withStatistics(Statistics global) {
    return new IndexSearcher(schema, segments, similarity, global, maxClauses, timeLimit);
  }

  /** Returns a copy that refuses queries with more terms and other leaves than a limit. */
  public IndexSearcher withMaxClauses(int limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("The clause limit must be 1 or more, not " + limit);
    }
    return new IndexSearcher(schema, segments, similarity, statistics, limit, timeLimit);
  }

  /** Returns a copy that stops each call that takes longer than a limit. */
  public IndexSearcher withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("The time limit cannot be negative");
    }
    return new IndexSearcher(schema, segments, similarity, statistics, maxClauses, limit);
  }

  /** Returns the fields of the index. */
  public Schema schema() {
    return schema;
  }

  /** Returns the segments, which hits refer to by their place in this list. */
  public List<SegmentReader> segments() {
    return segments;
  }

  /** Returns the scoring model. */
  public Similarity similarity() {
    return similarity;
  }

  /** Returns the counts of this searcher's own segments, for use by one thread. */
  public Statistics localStatistics() {
    return new TermLookupCache(segments);
  }

  @Nullable Statistics givenStatistics() {
    return statistics;
  }

  /** Returns the {@code k} best matches. Of equal scores, the one earlier in the index wins. */
  public List<Hit> search(Query query, int k) throws IOException {
    return searchAfter(null, query, k);
  }

  /**
   * Returns the {@code k} best matches that rank below a hit of the page before, if there is one.
   */
  public List<Hit> searchAfter(@Nullable Hit after, Query query, int k) throws IOException {
    ScoreHitQueue top = new ScoreHitQueue(checkSize(k), after);
    if (k > 0) {
      run(query, true, (leaf, scorer) -> BulkScorer.rank(scorer, leaf, top));
    }
    return top.hits();
  }

  /** Returns the first {@code k} matches in an order. They have their scores too. */
  public List<Hit> search(Query query, int k, Sort sort) throws IOException {
    return searchAfter(null, query, k, sort);
  }

  /** Returns the first {@code k} matches that follow a hit of the page before, if there is one. */
  public List<Hit> searchAfter(@Nullable Hit after, Query query, int k, Sort sort)
      throws IOException {
    SortedHitQueue top = new SortedHitQueue(schema, sort, checkSize(k), after);
    if (k > 0) {
      run(query, true, top::collect);
    }
    return top.hits();
  }

  /** Asks the {@linkplain #withStatistics statistics} for all that a search would, and no more. */
  public void prepare(Query query) throws IOException {
    start(true).weight(query, 1);
  }

  /** Returns the exact number of matches. */
  public long count(Query query) throws IOException {
    long[] total = {0};
    run(query, false, (leaf, scorer) -> total[0] += MatchCounter.count(scorer, leaf));
    return total[0];
  }

  /** Hands every match to a collector. */
  public void search(Query query, Collector collector) throws IOException {
    boolean scores = collector.needsScores();
    run(
        query,
        scores,
        (leaf, scorer) -> {
          Collector.SegmentCollector sink = collector.segment(leaf.index(), leaf.segment());
          if (sink != null) {
            for (int doc = scorer.nextDoc(); doc != Scorer.END; doc = scorer.nextDoc()) {
              leaf.checkDeadline();
              if (leaf.isLive(doc) && scorer.matches()) {
                sink.collect(doc, scores ? scorer.score() : 0);
              }
            }
          }
        });
  }

  /** Returns how a hit got its score. */
  public Explanation explain(Query query, Hit hit) throws IOException {
    return explain(query, hit.segment(), hit.doc());
  }

  /** Returns how any document scores, or why it does not match. */
  public Explanation explain(Query query, int segment, int doc) throws IOException {
    SegmentReader reader = segments.get(segment);
    return reader.isLive(Objects.checkIndex(doc, reader.maxDoc()))
        ? start(true).weight(query, 1).explain(reader, doc)
        : Explanation.noMatch("the document is deleted");
  }

  /** Returns a hit's stored fields. */
  public Document document(Hit hit) throws IOException {
    return segments.get(hit.segment()).storedFields().document(hit.doc());
  }

  /** Returns the {@linkplain SegmentReader#version version} of a hit's document. */
  public long version(Hit hit) throws IOException {
    return segments.get(hit.segment()).version(hit.doc());
  }

  private interface SegmentTask {
    void run(SegmentContext leaf, Scorer scorer) throws IOException;
  }

  private void run(Query query, boolean needsScores, SegmentTask task) throws IOException {
    SearchContext context = start(needsScores);
    Weight weight = context.weight(query, 1);
    for (int index = 0; index < segments.size(); index++) {
      context.checkDeadlineNow();
      SegmentReader segment = segments.get(index);
      Scorer scorer = segment.numDocs() == 0 ? null : weight.scorer(segment);
      if (scorer != null) {
        task.run(new SegmentContext(context, index, segment), scorer);
      }
    }
  }

  private static int checkSize(int k) {
    if (k < 0) {
      throw new IllegalArgumentException("The number of hits must be 0 or more, not " + k);
    }
    return k;
  }

  private SearchContext start(boolean needsScores) {
    return new SearchContext(
        this, new TermLookupCache(segments), new SearchLimits(maxClauses, timeLimit), needsScores);
  }
}
