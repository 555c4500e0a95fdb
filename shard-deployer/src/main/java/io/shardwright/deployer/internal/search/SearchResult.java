package io.shardwright.deployer.internal.search;

import io.shardwright.highlight.Snippet;
import io.shardwright.schema.Document;
import io.shardwright.search.count.ValueCount;
import io.shardwright.search.scoring.Explanation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of one query.
 *
 * @param query as it was written
 * @param total the exact number of matches, on all pages
 * @param missingShards those that did not contribute; none unless the caller allowed it
 * @param values for each field that was counted, its most frequent values
 * @param ranges for each range as it was written, the matches in it
 */
public record SearchResult(
    String query,
    long total,
    List<String> missingShards,
    List<FetchedHit> hits,
    Map<String, List<ValueCount>> values,
    Map<String, Long> ranges) {

  /** A hit. Its highlights and its explanation are null unless they were asked for. */
  public record FetchedHit(
      String id,
      float score,
      Document fields,
      @Nullable Map<String, List<Snippet>> highlights,
      @Nullable Explanation explanation) {}
}
