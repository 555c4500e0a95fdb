package io.shardwright.client;

import io.shardwright.deployer.internal.serve.api.BroadcastRequest;
import io.shardwright.deployer.internal.serve.api.Versioned;
import java.util.Collections;
import java.util.SortedMap;

/** What the shards of one version said to a call. One that had nothing to say is in neither map. */
public final class Broadcast {
  private final Versioned<BroadcastRequest.Result> answer;

  Broadcast(Versioned<BroadcastRequest.Result> answer) {
    this.answer = answer;
  }

  /** Returns the number of the version that answered. */
  public long version() {
    return answer.version();
  }

  /** Returns the results, in the order of the shards' names. */
  public SortedMap<String, String> results() {
    return Collections.unmodifiableSortedMap(answer.value().results());
  }

  /** Returns a sentence for each shard that refused the call, or of which no replica answered. */
  public SortedMap<String, String> errors() {
    return Collections.unmodifiableSortedMap(answer.value().errors());
  }
}
