/**
 * The cluster's shared state in ZooKeeper, through Curator. No other package knows either.
 *
 * <pre>
 * ROOT/plan                  the leader's plan
 * ROOT/nodes/INCARNATION-ID  a node's report; ephemeral, and named after its session
 * </pre>
 *
 * <p>A {@link io.shardwright.deployer.internal.cluster.zookeeper.ClusterRegistry} caches that tree,
 * and writes to it. Queries never wait for it.
 */
@NullMarked
package io.shardwright.deployer.internal.cluster.zookeeper;

import org.jspecify.annotations.NullMarked;
