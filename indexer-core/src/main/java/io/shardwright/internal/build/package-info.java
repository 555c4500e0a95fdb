/**
 * The two halves of a distributed build, free of Hadoop. A mapper's {@link
 * io.shardwright.internal.build.RunBuilder} makes runs, which are small segments; a reducer's
 * {@link io.shardwright.internal.build.ShardWriter} merges one shard's runs and resolves duplicate
 * ids.
 *
 * <p>A build may start from another index, which it reads as {@link
 * io.shardwright.internal.build.BaseShard}s. {@link io.shardwright.internal.build.ShardUpdater}
 * applies runs of changes to one, and {@link io.shardwright.internal.build.Resharder} cuts a new
 * shard out of several.
 */
@NullMarked
package io.shardwright.internal.build;

import org.jspecify.annotations.NullMarked;
