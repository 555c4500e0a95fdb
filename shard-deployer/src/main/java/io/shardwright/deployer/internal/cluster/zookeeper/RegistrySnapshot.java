package io.shardwright.deployer.internal.cluster.zookeeper;

import io.shardwright.deployer.internal.cluster.plan.AllocationPlan;
import io.shardwright.deployer.internal.cluster.plan.NodeReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tree as it was last read.
 *
 * @param plan null if there is none, or it cannot be read
 * @param planVersion the version of the plan's znode, or {@link #NO_PLAN}
 * @param newerPlan whether the plan is of a format that this release must not overwrite
 * @param nodes the newest report under each name, the oldest registration first
 * @param problem a sentence about a znode that cannot be read
 */
public record RegistrySnapshot(
    @Nullable AllocationPlan plan,
    int planVersion,
    boolean newerPlan,
    List<NodeReport> nodes,
    @Nullable String problem) {
  static final int NO_PLAN = -2;
}
