/**
 * The commit protocol; start from {@link io.shardwright.deployer.internal.store.log.CommitLog}.
 *
 * <p>One rule makes a store safe. Every change, a prune included, is decided by creating log entry
 * N+1 from what entry N says, and that fails if somebody else was faster. A folder is deleted only
 * after an entry has removed it, no entry ever names a removed folder as a version, and no folder's
 * name is used twice. So a deploy, a rollback and a prune may stall or crash at any point, in any
 * mix, and the current version stays whole. Clocks and leases only keep a prune from wasting the
 * work of others. All this needs create-if-absent, and neither rename nor folders.
 */
@NullMarked
package io.shardwright.deployer.internal.store.log;

import org.jspecify.annotations.NullMarked;
