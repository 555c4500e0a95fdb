package io.shardwright.client;

import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.serve.api.Versioned;
import io.shardwright.search.count.ValueCount;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The answer to a search, all of it from one version. */
public final class Results {
  private final Versioned<SearchResult> result;
  private final List<Match> hits;

  Results(Versioned<SearchResult> result) {
    this.result = result;
    hits = result.value().hits().stream().map(Match::new).toList();
  }

  /** Returns the number of the version that answered. */
  public long version() {
    return result.version();
  }

  /** Returns the exact number of matches, on all pages. */
  public long total() {
    return result.value().total();
  }

  /** Returns the hits, in order. */
  public List<Match> hits() {
    return hits;
  }

  /** Returns the most frequent values of each field in {@code countBy}. */
  public Map<String, List<ValueCount>> counts() {
    return Collections.unmodifiableMap(result.value().values());
  }

  /** Returns the number of matches in each range of {@code countRange}. */
  public Map<String, Long> ranges() {
    return Collections.unmodifiableMap(result.value().ranges());
  }

  /** Returns the shards that gave no answer. There are none unless partial results were allowed. */
  public List<String> missingShards() {
    return result.value().missingShards();
  }
}
