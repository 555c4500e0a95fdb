package io.shardwright.deployer.internal.serve.api;

import io.shardwright.deployer.internal.http.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;

/**
 * A call to all shards of some content, as a client asked for it.
 *
 * @param timeLimit what was left when the call was made
 */
public record BroadcastRequest(
    IndexTarget target, String method, String argument, Duration timeLimit) {
  /**
   * The results of the shards, by their names. One that had no result is in neither map.
   *
   * @param errors a sentence for each shard that failed
   */
  public record Result(SortedMap<String, String> results, SortedMap<String, String> errors) {}

  static final List<String> NAMES = List.of("method", "argument", "version", "timeLimit");

  static BroadcastRequest parse(
      String index, Parameters given, QueryLimits limits, Duration waited) {
    given.allowOnly(NAMES);
    return new BroadcastRequest(
        IndexTarget.of(index, given),
        given.required("method"),
        given.find("argument").orElse(""),
        IndexSearchRequest.timeLeft(IndexSearchRequest.timeLimit(given, limits), waited));
  }
}
