package io.shardwright.internal.cluster.peer;

import io.shardwright.internal.cluster.plan.Placement;
import io.shardwright.internal.http.HttpError;
import java.util.List;
import java.util.SortedMap;

/**
 * How a question ended. Each shard that was asked is in one of the maps, by its place.
 *
 * @param failures what each replica that was tried said
 * @param late whether the time ran out for any of those
 */
public record ShardResponses<T>(
    SortedMap<Integer, T> answers, SortedMap<Integer, String> failures, boolean late) {
  private static final int MOST_NAMED = 20;

  /** Returns the refusal that names the shards which failed, and ends with some advice. */
  public HttpError refusal(Placement version, String advice) {
    List<String> names =
        failures.keySet().stream().map(shard -> version.shards().get(shard).name()).toList();
    String more = names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "";
    return new HttpError(
        503,
        late ? "time_limit" : "missing_shards",
        "No answer from "
            + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
            + more
            + " of "
            + version.key()
            + ". "
            + (names.size() > 1 ? names.get(0) + ": " : "")
            + failures.get(failures.firstKey())
            + advice);
  }
}
