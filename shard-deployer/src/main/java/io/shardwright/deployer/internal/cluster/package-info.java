/**
 * A node as a member of a cluster, and what a client shares with it.
 *
 * <p>{@link io.shardwright.deployer.internal.cluster.ClusterViewTracker} keeps the latest view, and
 * keeps it when ZooKeeper goes. {@link io.shardwright.deployer.internal.cluster.ClusterBackend} has
 * one thread that, many times a second, reads that view, loads and drops shards by it, reports, and
 * plans if this node leads. Queries read only the view, and never wait for that thread.
 */
@NullMarked
package io.shardwright.deployer.internal.cluster;

import org.jspecify.annotations.NullMarked;
