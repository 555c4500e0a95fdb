/**
 * A query across nodes, with the result that one index would give. {@link
 * io.shardwright.internal.cluster.fanout.QueryCoordinator} asks, and {@link
 * io.shardwright.internal.cluster.fanout.ShardOperations} answers. A search takes these rounds, all
 * on one version:
 *
 * <ol>
 *   <li>{@code statistics}: each shard's counts of the query's terms. If a fuzzy term or a pattern
 *       has found terms that not all shards knew of, this is repeated with them.
 *   <li>{@code locate}, for a later page: where the last hit of the page before ranks.
 *   <li>{@code rank}: each shard's best hits by the summed counts, its total and its counts.
 *   <li>{@code fetch}: the winners' fields, highlights and explanations.
 * </ol>
 */
@NullMarked
package io.shardwright.internal.cluster.fanout;

import org.jspecify.annotations.NullMarked;
