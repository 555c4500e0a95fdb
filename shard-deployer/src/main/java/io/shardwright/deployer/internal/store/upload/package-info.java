/**
 * Makes a version current. {@link io.shardwright.deployer.internal.store.upload.Deployer} passes a
 * build through the gates, uploads or renames it, and commits it. {@link
 * io.shardwright.deployer.internal.store.upload.Rollback} commits a version that the store has
 * kept.
 */
@NullMarked
package io.shardwright.deployer.internal.store.upload;

import org.jspecify.annotations.NullMarked;
