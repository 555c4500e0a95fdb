package io.shardwright.deployer.internal.cluster.plan;

import io.shardwright.deployer.internal.serve.api.ApiErrors;
import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.routing.Routing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A version, and the nodes that are to hold each of its shards.
 *
 * @param format what its shards hold: the manifest's output format
 * @param routing the name of the manifest's routing; the default for content, which has no ids
 */
public record Placement(
    VersionKey key,
    FolderName folder,
    Instant deployed,
    String format,
    String routing,
    List<Shard> shards) {
  /** What a plan means when it names no routing, as those of release 1.0.0 never do. */
  static final String DEFAULT_ROUTING = "compositeId";

  /** One shard. Its owners are names of nodes, sorted. */
  public record Shard(String name, long documents, long bytes, List<String> owners) {}

  /** Returns a version whose shards have no owners yet. */
  public static Placement of(StoredVersion version, FolderName folder) {
    return new Placement(
        version.key(),
        folder,
        version.deployed(),
        version.manifest().outputFormat(),
        version.manifest().routing().map(Routing::name).orElse(DEFAULT_ROUTING),
        version.manifest().shards().stream()
            .map(shard -> new Shard(shard.name(), shard.documents(), shard.bytes(), List.of()))
            .toList());
  }

  /** Returns the places of all shards. */
  public List<Integer> numbers() {
    return IntStream.range(0, shards.size()).boxed().toList();
  }

  /** Returns the place of the shard that holds an id. */
  public int shardOf(String id) {
    try {
      return Routing.named(routing, shards.size()).shardOf(id);
    } catch (IllegalArgumentException e) {
      throw ApiErrors.notServed(
          key.index(), "This release lacks its routing '" + routing + "'. Upgrade it.");
    }
  }

  public ShardKey keyOf(int shard) {
    return new ShardKey(key, shard);
  }

  public long documents() {
    return shards.stream().mapToLong(Shard::documents).sum();
  }

  public long bytes() {
    return shards.stream().mapToLong(Shard::bytes).sum();
  }

  List<List<String>> owners() {
    return shards.stream().map(Shard::owners).toList();
  }

  /** Gives shard i the i-th list, and none if there are too few. */
  Placement withOwners(List<List<String>> owners) {
    List<Shard> placed = new ArrayList<>();
    for (Shard shard : shards) {
      List<String> nodes = placed.size() < owners.size() ? owners.get(placed.size()) : List.of();
      placed.add(new Shard(shard.name(), shard.documents(), shard.bytes(), nodes));
    }
    return new Placement(key, folder, deployed, format, routing, placed);
  }
}
