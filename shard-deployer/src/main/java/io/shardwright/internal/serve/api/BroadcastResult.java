package io.shardwright.internal.serve.api;

import java.util.SortedMap;

/**
 * What the shards said to a broadcast, by their names. One that had nothing to say is in neither.
 *
 * @param errors a sentence for each shard that gave no answer
 */
public record BroadcastResult(
    SortedMap<String, String> results, SortedMap<String, String> errors) {}
