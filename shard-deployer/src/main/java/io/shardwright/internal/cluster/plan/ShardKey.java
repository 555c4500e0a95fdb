package io.shardwright.internal.cluster.plan;

import io.shardwright.internal.serve.cache.VersionKey;

/**
 * One shard of one version.
 *
 * @param shard its place in the manifest
 */
public record ShardKey(VersionKey version, int shard) {}
