/**
 * The store: immutable versions of an index, and a numbered log that says which one is current.
 *
 * <p>{@link io.shardwright.deployer.internal.store.Store} is one index's folder in it, and {@link
 * io.shardwright.deployer.internal.store.Build} is a finished build or a version. The commit
 * protocol is in {@code log}. The commands that change a store are in {@code upload} and {@code
 * prune}.
 */
@NullMarked
package io.shardwright.deployer.internal.store;

import org.jspecify.annotations.NullMarked;
