package io.shardwright.deployer.internal.store.log;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the log says about a version.
 *
 * @param number counts the deploys of this name, from 1
 * @param manifestDigest the SHA-256 of its manifest file
 * @param replaced the version that was current before it was deployed, or 0
 * @param retired when it last stopped being current; null for the current version
 */
public record VersionRecord(
    long number,
    FolderName folder,
    String manifestDigest,
    long documents,
    int shards,
    long bytes,
    Instant buildStarted,
    Instant deployed,
    long replaced,
    @Nullable Instant retired) {

  VersionRecord withRetired(@Nullable Instant time) {
    return new VersionRecord(
        number,
        folder,
        manifestDigest,
        documents,
        shards,
        bytes,
        buildStarted,
        deployed,
        replaced,
        time);
  }
}
