/**
 * Who holds which shard, as values and pure functions.
 *
 * <p>Each node says in a {@link io.shardwright.internal.cluster.plan.Report} what it has ready.
 * From the reports and the store, the leader's {@link io.shardwright.internal.cluster.plan.Planner}
 * makes the {@link io.shardwright.internal.cluster.plan.Plan}: the versions to serve and to load,
 * and the owners of their shards. A {@link io.shardwright.internal.cluster.plan.View} is both
 * together. Nodes load by the plan, and queries go by the reports, so a shard answers from its old
 * place until it is ready in its new one.
 */
@NullMarked
package io.shardwright.internal.cluster.plan;

import org.jspecify.annotations.NullMarked;
