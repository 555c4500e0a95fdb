/**
 * A node's local copies of shards, and the store that they come from.
 *
 * <p>{@link io.shardwright.deployer.internal.serve.cache.StoreWatcher} tells what the store holds.
 * {@link io.shardwright.deployer.internal.serve.cache.ShardCache#acquire} makes one shard of one
 * version ready: copied, verified, opened and warm. It stays so until its last handle is closed,
 * and only then can a sweep delete its files. The data directory holds:
 *
 * <pre>
 * write.lock
 * copies/NAME/current                    the version to serve after a restart
 * copies/NAME/7-DIGEST/_manifest.json    lists all that a sweep may delete
 * copies/NAME/7-DIGEST/_version.json     where it came from
 * copies/NAME/7-DIGEST/shard-00000/...   hard links where an earlier version had the file
 * </pre>
 */
@NullMarked
package io.shardwright.deployer.internal.serve.cache;

import org.jspecify.annotations.NullMarked;
