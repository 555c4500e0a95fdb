package io.shardwright.deployer.internal.cluster.peer;

import io.shardwright.internal.util.json.JsonValue;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * A request to some shards. It must change nothing, as two replicas may get it.
 *
 * @param requiredCapabilities what a node must be able to do for it
 * @param common the members that are the same for all shards
 * @param perShard the members for one shard, by its number
 * @param reader reads one shard's result
 */
public record ShardRequest<T>(
    String operation,
    Set<Capability> requiredCapabilities,
    Map<String, Object> common,
    IntFunction<Map<String, Object>> perShard,
    JsonValue.Reader<T> reader) {
  /** The code of a shard's error that any replica would give. */
  static final String REFUSED = "refused";

  /** Creates a request that is the same for all shards. */
  public ShardRequest(
      String operation,
      Set<Capability> requiredCapabilities,
      Map<String, Object> common,
      JsonValue.Reader<T> reader) {
    this(operation, requiredCapabilities, common, shard -> Map.of(), reader);
  }
}
