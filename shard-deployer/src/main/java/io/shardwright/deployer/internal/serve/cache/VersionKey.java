package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.VersionRecord;

/**
 * Names a version for good. Its number alone would not, as a store can be emptied and begun again.
 *
 * @param digest the SHA-256 of its manifest, in hexadecimal
 */
public record VersionKey(String index, long number, String digest) {
  /** Checks the parts, which become names of local folders. */
  public VersionKey {
    Store.requireValidName(index);
    if (number < 1 || !digest.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("There is no version " + number + " with " + digest);
    }
  }

  public static VersionKey of(String index, VersionRecord version) {
    return new VersionKey(index, version.number(), version.manifestDigest());
  }

  @Override
  public String toString() {
    return "version " + number + " of " + index;
  }
}
