package io.shardwright.deployer.internal.cluster.plan;

import io.shardwright.deployer.internal.serve.cache.VersionKey;

/**
 * One shard of one version.
 *
 * @param shard its place in the manifest
 */
public record ShardKey(VersionKey version, int shard) {}
