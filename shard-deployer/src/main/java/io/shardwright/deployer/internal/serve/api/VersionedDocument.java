package io.shardwright.deployer.internal.serve.api;

import io.shardwright.index.IndexReader;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a get by id finds.
 *
 * @param version the document's own, not that of its index
 */
public record VersionedDocument(Document fields, long version) {
  /** Looks for an id in the shard that it belongs to. */
  public static Optional<VersionedDocument> in(IndexReader shard, String id) throws IOException {
    OptionalLong version = shard.version(id);
    return shard.document(id).map(fields -> new VersionedDocument(fields, version.orElseThrow()));
  }
}
