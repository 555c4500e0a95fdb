/**
 * Who holds which shard, as values and pure functions.
 *
 * <p>Each node says in a {@link io.shardwright.deployer.internal.cluster.plan.NodeReport} what it
 * has ready. From the reports and the store, the leader's {@link
 * io.shardwright.deployer.internal.cluster.plan.AllocationPlanner} makes the {@link
 * io.shardwright.deployer.internal.cluster.plan.AllocationPlan}: the versions to serve and to load,
 * and the owners of their shards. A {@link
 * io.shardwright.deployer.internal.cluster.plan.ClusterView} is both together. Nodes load by the
 * plan, and queries go by the reports, so a shard answers from its old place until it is ready in
 * its new one.
 */
@NullMarked
package io.shardwright.deployer.internal.cluster.plan;

import org.jspecify.annotations.NullMarked;
