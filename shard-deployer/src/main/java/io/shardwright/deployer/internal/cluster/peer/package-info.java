/**
 * How nodes and clients call nodes: JSON over HTTP, under {@code /peer}.
 *
 * <p>Two sides first exchange their {@link
 * io.shardwright.deployer.internal.cluster.peer.Protocol}s. After that a {@link
 * io.shardwright.deployer.internal.cluster.peer.ShardRequest} names a version and some of its
 * shards, and is answered shard by shard. That lets {@link
 * io.shardwright.deployer.internal.cluster.peer.ShardRouter} ask another replica for any shard at
 * any time, and take whichever response comes first.
 */
@NullMarked
package io.shardwright.deployer.internal.cluster.peer;

import org.jspecify.annotations.NullMarked;
