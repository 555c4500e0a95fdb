package io.shardwright.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.IndexView;
import io.shardwright.segment.Postings;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.TermPositions;
import io.shardwright.segment.Terms;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A view of an index that never changes, whatever is committed or merged afterwards. Many threads
 * may share it. Search it with an {@link IndexSearcher}, or read it through its {@link #segments}.
 *
 * <p>It holds its files open, and so outlives their deletion on local disks and in memory. On file
 * systems where a deleted file is gone at once, such as HDFS, keep its commit by a {@link
 * CommitPolicy}.
 */
public final class IndexReader implements IndexView, Closeable {
  private final List<Source> sources;
  private final List<IndexSnapshot> snapshots;
  private final List<SegmentView> segments;
  private final Schema schema;
  private volatile boolean closed;

  /** Where a shard's newest state comes from. */
  private interface Source {
    IndexSnapshot open(@Nullable IndexSnapshot earlier) throws IOException;
  }

  private IndexReader(List<Source> sources, List<IndexSnapshot> snapshots) {
    this.sources = sources;
    this.snapshots = snapshots;
    segments =
        snapshots.stream()
            .flatMap(snapshot -> snapshot.segments().stream())
            .map(OpenSegment::view)
            .toList();
    schema = snapshots.get(0).schema();
  }

  /** Opens a directory's newest commit. */
  public static IndexReader open(Directory directory) throws IOException {
    return open(List.of(directory));
  }

  /** Opens the newest commits of an index's shards as one. They must have the same schema. */
  public static IndexReader open(List<? extends Directory> shards) throws IOException {
    if (shards.isEmpty()) {
      throw new IllegalArgumentException("An index has at least one shard");
    }
    return open(shards.stream().map(IndexReader::newestOf).toList(), List.of());
  }

  /** Opens a commit that its directory still keeps. */
  public static IndexReader open(IndexCommit commit) throws IOException {
    return new IndexReader(
        List.of(newestOf(commit.directory())), List.of(IndexSnapshot.open(commit, null)));
  }

  /** Opens all changes that a writer has taken, committed or not. It flushes, but does not sync. */
  public static IndexReader open(IndexWriter writer) throws IOException {
    return open(List.of(earlier -> writer.snapshot()), List.of());
  }

  /**
   * Opens the newest state of this reader's directories or writer, unless it is the same. Segments
   * that both have are shared, not opened again. Each reader is closed by itself.
   */
  public Optional<IndexReader> reopen() throws IOException {
    try (IndexReader held = share()) {
      IndexReader newer = open(sources, held.snapshots);
      if (!newer.snapshots.equals(snapshots)) {
        return Optional.of(newer);
      }
      newer.close();
      return Optional.empty();
    }
  }

  /**
   * Returns another reader of the same view, which stays open when this one is closed. It reads
   * nothing, so a server may take one for each request and swap its own at any time.
   */
  public synchronized IndexReader share() {
    requireOpen();
    snapshots.forEach(IndexSnapshot::retain);
    return new IndexReader(sources, snapshots);
  }

  /** Returns the fields, with the analyzers that they were indexed with. */
  @Override
  public Schema schema() {
    return schema;
  }

  /** Returns the segments, shard after shard. */
  @Override
  public List<SegmentReader> segments() {
    requireOpen();
    return Collections.unmodifiableList(segments);
  }

  /** Returns the commit of each shard, with its user data; none if this reads a live writer. */
  public List<IndexCommit> commits() {
    return snapshots.stream().flatMap(snapshot -> snapshot.commit().stream()).toList();
  }

  /** Returns the number of documents that are not deleted. */
  public long numDocs() {
    return segments.stream().mapToLong(SegmentView::numDocs).sum();
  }

  /** Returns the number of deleted documents that no merge has removed yet. */
  public long numDeletedDocs() {
    return segments.stream().mapToLong(SegmentView::maxDoc).sum() - numDocs();
  }

  /** Returns the stored fields of the document that has an id; of the last, if several have it. */
  public Optional<Document> document(String id) throws IOException {
    return document(id, field -> true);
  }

  /** Returns the chosen stored fields of the document that has an id. */
  public Optional<Document> document(String id, Predicate<String> fields) throws IOException {
    DocAddress address = find(id);
    return address == null
        ? Optional.empty()
        : Optional.of(address.segment().storedFields().document(address.doc(), fields));
  }

  /** Returns the {@linkplain SegmentReader#version version} of the document that has an id. */
  public OptionalLong version(String id) throws IOException {
    DocAddress address = find(id);
    return address == null
        ? OptionalLong.empty()
        : OptionalLong.of(address.segment().version(address.doc()));
  }

  /**
   * Returns the terms that the document with an id has in a field, with their positions.
   *
   * @throws IllegalArgumentException if the field does not keep term vectors
   */
  public Optional<List<TermPositions>> termVector(String id, String field) throws IOException {
    if (!SchemaChecks.indexedField(schema, field).termVectors()) {
      throw new IllegalArgumentException(
          "Field '" + field + "' keeps no term vectors. Index it with \"termVectors\": true.");
    }
    DocAddress address = find(id);
    return address == null
        ? Optional.empty()
        : Optional.of(address.segment().termVector(address.doc(), field));
  }

  /**
   * Returns a field's terms and counts over all segments.
   *
   * @throws IllegalArgumentException if it is not an indexed field
   */
  public IndexTerms terms(String field) {
    requireOpen();
    return new IndexTerms(SchemaChecks.indexedField(schema, field).name(), segments);
  }

  /** Returns the bytes that each kind of section takes over all segments, by its name. */
  public Map<String, Long> sectionSizes() {
    Map<String, Long> sizes = new TreeMap<>();
    for (SegmentReader segment : segments()) {
      segment.sectionSizes().forEach((kind, bytes) -> sizes.merge(kind, bytes, Long::sum));
    }
    return sizes;
  }

  /** Closes the files that no other reader shares. Closing again does nothing. */
  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      Closeables.closeAll(snapshots);
    }
  }

  List<IndexSnapshot> snapshots() {
    return snapshots;
  }

  private static Source newestOf(Directory directory) {
    return earlier -> IndexSnapshot.openLatest(directory, earlier);
  }

  private static IndexReader open(List<Source> sources, List<IndexSnapshot> earlier)
      throws IOException {
    List<IndexSnapshot> snapshots = new ArrayList<>();
    try {
      for (int i = 0; i < sources.size(); i++) {
        IndexSnapshot snapshot = sources.get(i).open(earlier.isEmpty() ? null : earlier.get(i));
        snapshots.add(snapshot);
        if (!snapshot.schema().equals(snapshots.get(0).schema())) {
          throw new IOException(
              snapshot.commit().orElseThrow() + " has another schema than the shards before it");
        }
      }
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, snapshots);
      throw e;
    }
    return new IndexReader(sources, snapshots);
  }

  private record DocAddress(SegmentReader segment, int doc) {}

  private @Nullable DocAddress find(String id) throws IOException {
    requireOpen();
    byte[] term = id.getBytes(UTF_8);
    for (int i = segments.size() - 1; i >= 0; i--) {
      SegmentReader segment = segments.get(i);
      Terms ids = segment.terms(schema.idField());
      TermCursor cursor = ids == null ? null : ids.cursor();
      if (cursor != null && cursor.seekExact(term)) {
        int last = -1;
        for (Postings docs = cursor.postings(); docs.nextDoc() != Postings.END; ) {
          last = segment.isLive(docs.doc()) ? docs.doc() : last;
        }
        if (last >= 0) {
          return new DocAddress(segment, last);
        }
      }
    }
    return null;
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The reader is closed");
    }
  }
}
