/**
 * Removes old versions and abandoned uploads; start from {@link
 * io.shardwright.deployer.internal.store.prune.Pruner}. It commits first and deletes afterwards. In
 * a store that has no room for an entry, a tombstone stands in for it until some space is free.
 */
@NullMarked
package io.shardwright.deployer.internal.store.prune;

import org.jspecify.annotations.NullMarked;
