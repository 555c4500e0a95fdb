package io.shardwright.deployer.internal.serve.node;

import io.shardwright.deployer.internal.serve.api.VersionedDocument;
import io.shardwright.deployer.internal.serve.cache.ShardHandle;
import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.schema.Schema;
import io.shardwright.search.IndexView;
import io.shardwright.segment.SegmentReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** All shards of one version, searched as one index. Each user closes it once. */
final class ServedVersion implements IndexView, Closeable {
  private final StoredVersion version;
  private final List<ShardHandle> shards;
  private final List<SegmentReader> segments = new ArrayList<>();
  private final AtomicInteger references = new AtomicInteger(1);

  /** Takes over the handles, which are in the manifest's order. */
  ServedVersion(StoredVersion version, List<ShardHandle> shards) {
    this.version = version;
    this.shards = shards;
    if (version.manifest().outputFormat().equals(Manifest.NATIVE)) {
      shards.forEach(shard -> segments.addAll(shard.content(IndexReader.class).segments()));
    }
  }

  StoredVersion version() {
    return version;
  }

  long number() {
    return version.key().number();
  }

  /** Adds a user, unless the version has been replaced and its last user has left. */
  boolean acquire() {
    return references.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  Optional<VersionedDocument> document(String id) throws IOException {
    int shard = version.manifest().routing().orElseThrow().shardOf(id);
    return VersionedDocument.in(shards.get(shard).content(IndexReader.class), id);
  }

  @Override
  public Schema schema() {
    return version.manifest().schema().orElseThrow();
  }

  @Override
  public List<SegmentReader> segments() {
    return segments;
  }

  @Override
  public void close() {
    if (references.decrementAndGet() == 0) {
      shards.forEach(ShardHandle::close);
    }
  }
}
