package io.shardwright.deployer.internal.cluster.plan;

import io.shardwright.deployer.internal.serve.cache.VersionKey;
import io.shardwright.deployer.internal.store.log.FolderName;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small plans and reports. */
public final class Plans {
  private Plans() {}

  /** Returns a version whose shards have no owners. */
  public static Placement version(String index, long number, int shards) {
    return new Placement(
        new VersionKey(index, number, "0".repeat(64)),
        new FolderName(number, "a".repeat(24), ""),
        Instant.EPOCH,
        "native",
        "compositeId",
        IntStream.range(0, shards)
            .mapToObj(i -> new Placement.Shard("shard-" + i, i, 10L * i, List.of()))
            .toList());
  }

  /** Returns a plan that serves one version. */
  public static AllocationPlan serving(Placement version) {
    return new AllocationPlan(
        "store",
        2,
        new TreeMap<>(
            Map.of(version.key().index(), new AllocationPlan.Index(1, version, null, null))));
  }

  /** Returns the report of a node that has all shards of some versions ready. */
  public static NodeReport report(String name, Placement... ready) {
    return new NodeReport(
        new NodeReport.Identity(URI.create("http://" + name), "run-of-" + name, "store", 2),
        false,
        null,
        Stream.of(ready)
            .flatMap(version -> version.numbers().stream().map(version::keyOf))
            .collect(Collectors.toSet()),
        Set.of(),
        Map.of());
  }
}
