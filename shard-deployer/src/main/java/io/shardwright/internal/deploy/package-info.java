/**
 * The store: immutable versions of an index, and a numbered log that says which one is current.
 *
 * <p>One rule makes it safe. Every change, a prune included, is decided by creating log entry N+1
 * from what entry N says, and that fails if somebody else was faster. A folder is deleted only
 * after an entry has declared it removed, no entry ever names a removed folder as a version, and no
 * folder's name is used twice. So a deploy, a rollback and a prune may stall or die at any point,
 * in any mix, and the current version stays whole. Clocks and heartbeats only keep a prune from
 * wasting others' work. In a store that has no room for an entry, a {@code Tombstone} stands in for
 * it until the prune has made some.
 *
 * <p>{@link io.shardwright.internal.deploy.CommitLog} holds that protocol. {@link
 * io.shardwright.internal.deploy.Deployer}, {@link io.shardwright.internal.deploy.Rollback} and
 * {@link io.shardwright.internal.deploy.Pruner} use it.
 */
@NullMarked
package io.shardwright.internal.deploy;

import org.jspecify.annotations.NullMarked;
