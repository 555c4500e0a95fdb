package io.shardwright.deployer.internal.cluster;

import io.shardwright.deployer.internal.cluster.peer.Protocol;
import io.shardwright.deployer.internal.cluster.zookeeper.Ensemble;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a node takes part.
 *
 * @param advertised where others call it; null for where it listens
 * @param grace how long a node that has lost its session keeps its shards
 * @param handover how long a node that is told to stop waits for others to take its shards
 * @param linger how long a shard that is no longer needed still answers
 */
public record ClusterSettings(
    Ensemble ensemble,
    @Nullable URI advertised,
    int replication,
    Duration grace,
    Duration handover,
    Duration linger,
    Protocol protocol) {}
