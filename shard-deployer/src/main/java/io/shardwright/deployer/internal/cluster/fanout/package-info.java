/**
 * Queries across nodes, with the result that one index would give. {@link
 * io.shardwright.deployer.internal.cluster.fanout.QueryCoordinator} sends the requests, and {@link
 * io.shardwright.deployer.internal.cluster.fanout.ShardOperations} handles them.
 *
 * <p>Each phase of a search is one request to each shard, all on one version. If a fuzzy term or a
 * pattern finds terms that not all shards knew of, the statistics are collected again with them.
 */
@NullMarked
package io.shardwright.deployer.internal.cluster.fanout;

import org.jspecify.annotations.NullMarked;
