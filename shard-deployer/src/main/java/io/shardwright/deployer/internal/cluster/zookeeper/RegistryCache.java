package io.shardwright.deployer.internal.cluster.zookeeper;

import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.ClusterViewJson;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.util.json.JsonValue;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.recipes.cache.ChildData;
import org.apache.curator.framework.recipes.cache.CuratorCache;
import org.apache.curator.framework.recipes.cache.CuratorCacheListener;
import org.jspecify.annotations.Nullable;

/** A copy of the tree, which Curator keeps up to date and reads again after each reconnection. */
final class RegistryCache implements Closeable {
  /** Stands for one content of one znode. */
  private record Revision(String path, long change) {}

  private final CuratorCache cache;
  private final String planPath;
  private final String nodesPath;
  private final AtomicBoolean changed = new AtomicBoolean(true);
  private volatile boolean filled;
  private Map<Revision, NodeReport> parsed = Map.of();
  private @Nullable RegistrySnapshot snapshot;

  RegistryCache(CuratorFramework curator, String root, String planPath, String nodesPath) {
    this.planPath = planPath;
    this.nodesPath = nodesPath;
    cache = CuratorCache.build(curator, root);
    cache
        .listenable()
        .addListener(
            CuratorCacheListener.builder()
                .forAll((type, before, after) -> changed.set(true))
                .forInitialized(() -> filled = true)
                .build());
    cache.start();
  }

  /** Returns the same object until something changes; nothing until all has been read once. */
  Optional<RegistrySnapshot> snapshot() {
    if (filled && changed.getAndSet(false)) {
      snapshot = read();
    }
    return Optional.ofNullable(snapshot);
  }

  @Override
  public void close() {
    cache.close();
  }

  private RegistrySnapshot read() {
    List<String> problems = new ArrayList<>();
    List<NodeReport> nodes = reports(problems);
    ChildData data = cache.get(planPath).orElse(null);
    AllocationPlan plan = null;
    boolean newer = false;
    try {
      if (data != null) {
        JsonValue json = ZnodeData.decode(planPath, data.getData());
        newer = ClusterViewJson.isNewer(json);
        plan = ClusterViewJson.plan(json);
      }
    } catch (IOException e) {
      problems.add(0, "Cannot read the plan: " + Errors.describe(e));
    }
    int version = data == null ? RegistrySnapshot.NO_PLAN : data.getStat().getVersion();
    return new RegistrySnapshot(
        plan, version, newer, nodes, problems.isEmpty() ? null : problems.get(0));
  }

  /** The registration of a node that was killed stays until its session ends, beside its next. */
  private List<NodeReport> reports(List<String> problems) {
    List<ChildData> registrations =
        cache.stream()
            .filter(data -> data.getPath().startsWith(nodesPath + "/"))
            // A copy of the tree may have made one permanent, and it would lead for ever.
            .filter(data -> data.getStat().getEphemeralOwner() != 0)
            .sorted(Comparator.comparingLong(data -> data.getStat().getCzxid()))
            .toList();
    Map<Revision, NodeReport> current = new HashMap<>();
    Map<String, NodeReport> byName = new LinkedHashMap<>();
    for (ChildData data : registrations) {
      Revision revision = new Revision(data.getPath(), data.getStat().getMzxid());
      try {
        NodeReport report = parsed.get(revision);
        if (report == null) {
          report = ClusterViewJson.report(ZnodeData.decode(data.getPath(), data.getData()));
        }
        current.put(revision, report);
        byName.remove(report.name());
        byName.put(report.name(), report);
      } catch (IOException e) {
        problems.add("Cannot read a node's report: " + Errors.describe(e));
      }
    }
    parsed = current;
    return List.copyOf(byName.values());
  }
}
