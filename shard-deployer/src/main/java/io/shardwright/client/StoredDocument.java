package io.shardwright.client;

import io.shardwright.deployer.internal.serve.api.VersionedDocument;
import io.shardwright.schema.Document;

/** A document that was asked for by its id. */
public final class StoredDocument {
  private final VersionedDocument found;

  StoredDocument(VersionedDocument found) {
    this.found = found;
  }

  /** Returns its stored fields. */
  public Document fields() {
    return found.fields();
  }

  /** Returns its {@code _version_}, which a change in an incremental build can insist on. */
  public long version() {
    return found.version();
  }

  @Override
  public String toString() {
    return fields() + " (version " + version() + ")";
  }
}
