package io.shardwright.deployer.internal.search;

import io.shardwright.search.Hit;
import io.shardwright.search.count.ValueCount;
import java.util.List;
import java.util.Map;

/**
 * One shard's part of a result.
 *
 * @param entries what the hits show, if that was fetched along with them; else none
 * @param values for each counted field, all values that could be among the most frequent overall
 */
public record ShardSearchResult(
    long total,
    List<Hit> hits,
    List<SearchResult.FetchedHit> entries,
    Map<String, List<ValueCount>> values,
    Map<String, Long> ranges) {}
