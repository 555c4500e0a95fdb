package io.shardwright.deployer.internal.cluster.peer;

import io.shardwright.deployer.internal.cluster.plan.Placement;
import io.shardwright.deployer.internal.http.HttpError;
import java.util.List;
import java.util.SortedMap;

/**
 * The outcome of a {@link ShardRequest}. Each of its shards is in one of the maps, by number.
 *
 * @param failures the errors of the replicas that were tried
 * @param timedOut whether the time ran out for any of those
 */
public record ShardResponses<T>(
    SortedMap<Integer, T> results, SortedMap<Integer, String> failures, boolean timedOut) {
  private static final int MAX_NAMED = 20;

  /** Returns the error that names the shards which failed, and ends with some advice. */
  public HttpError toError(Placement version, String advice) {
    List<String> names =
        failures.keySet().stream().map(shard -> version.shards().get(shard).name()).toList();
    String more = names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "";
    return new HttpError(
        503,
        timedOut ? "time_limit" : "missing_shards",
        "No answer from "
            + String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size())))
            + more
            + " of "
            + version.key()
            + ". "
            + (names.size() > 1 ? names.get(0) + ": " : "")
            + failures.get(failures.firstKey())
            + advice);
  }
}
