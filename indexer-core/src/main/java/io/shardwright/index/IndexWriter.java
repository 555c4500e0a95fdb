package io.shardwright.index;

import static java.util.Objects.requireNonNull;

import io.shardwright.analysis.Analyzers;
import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.CommitPointJson;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.Schema;
import io.shardwright.search.MatchAllQuery;
import io.shardwright.search.Query;
import io.shardwright.search.Term;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes the index in one directory, which it locks against other writers. Readers of the
 * directory see nothing of a change until it is committed, and then all of the commit.
 *
 * <p>Many threads may share a writer, and index in parallel. Each call takes effect at one moment
 * between its start and its return: a delete applies only to documents that were added before that
 * moment, and no reader or commit sees half of an update. With one thread, documents keep their
 * order.
 *
 * <p>A refused document or query changes nothing, and the writer goes on. An {@link IOException}
 * from any method, or a failed merge, stops the writer: it then fails every call but {@link
 * #rollback} and {@link #close}, so that a commit never lacks a change that was accepted.
 */
public final class IndexWriter implements Closeable {
  private final WriterLifecycle lifecycle;
  private final Schema schema;

  private IndexWriter(WriterLifecycle lifecycle) {
    this.lifecycle = lifecycle;
    schema = lifecycle.schema;
  }

  /** Starts an index, with the default settings, in a directory that holds none. */
  public static IndexWriter create(Directory directory, Schema schema) throws IOException {
    return create(directory, schema, WriterSettings.defaults());
  }

  /** Starts an index in a directory that holds none. It exists from its first commit on. */
  public static IndexWriter create(Directory directory, Schema schema, WriterSettings settings)
      throws IOException {
    return open(directory, schema, OpenMode.CREATE, settings);
  }

  /** Continues an index under its own schema, with the default settings. */
  public static IndexWriter append(Directory directory) throws IOException {
    return append(directory, WriterSettings.defaults());
  }

  /** Continues an index under its own schema. */
  public static IndexWriter append(Directory directory, WriterSettings settings)
      throws IOException {
    return new IndexWriter(WriterLifecycle.open(directory, null, OpenMode.APPEND, settings));
  }

  /**
   * Opens a writer. An index that is continued keeps all of its fields and gains the schema's new
   * ones; the only change to an existing field is that it may become multi-valued.
   *
   * @throws IllegalArgumentException if the schema changes a field, or names an unknown analyzer
   * @throws io.shardwright.store.IndexLockedException if another writer has the directory
   * @throws java.nio.file.FileAlreadyExistsException if there is an index and must be none
   * @throws java.nio.file.NoSuchFileException if there is none and must be one
   */
  public static IndexWriter open(
      Directory directory, Schema schema, OpenMode mode, WriterSettings settings)
      throws IOException {
    schema.fields().stream().map(Field::analyzer).distinct().forEach(Analyzers::named);
    return new IndexWriter(WriterLifecycle.open(directory, schema, requireNonNull(mode), settings));
  }

  /** Returns the fields that documents may have. */
  public Schema schema() {
    return schema;
  }

  /**
   * Adds a document, whether or not another has its id.
   *
   * @throws InvalidDocumentException if it does not fit the schema
   */
  public void add(Document document) throws IOException {
    add(document, null);
  }

  /**
   * Adds a document in place of all that have its id.
   *
   * @throws InvalidDocumentException if it does not fit the schema; the old ones then stay
   */
  public void update(Document document) throws IOException {
    add(document, new Term(schema.idField(), idOf(document)));
  }

  /**
   * Adds a document in place of all that have a term.
   *
   * @throws InvalidDocumentException if it does not fit the schema; the old ones then stay
   */
  public void update(Term replaced, Document document) throws IOException {
    SchemaChecks.requireValidTerm(schema, replaced);
    add(document, replaced);
  }

  /** Deletes the documents that have an id. */
  public void delete(String id) throws IOException {
    delete(new Term(schema.idField(), id));
  }

  /**
   * Deletes the documents that have a term.
   *
   * @throws IllegalArgumentException if its field is not indexed, or is numeric and the term is not
   */
  public void delete(Term term) throws IOException {
    SchemaChecks.requireValidTerm(schema, term);
    lifecycle.run(state -> state.delete(term));
  }

  /**
   * Deletes the documents that match a query, and returns their number. It flushes and searches at
   * once, so it costs more than a deletion by term, and a query that fails deletes nothing.
   */
  public long delete(Query query) throws IOException {
    return lifecycle.call(state -> state.delete(query));
  }

  /** Deletes all documents. The schema and the user data stay. */
  public void deleteAll() throws IOException {
    delete(new MatchAllQuery());
  }

  /**
   * Adds the documents of other indexes' newest commits, as {@link #addIndexes(IndexReader)} does.
   * If one cannot be opened, this writer is untouched and goes on.
   */
  public void addIndexes(Directory... others) throws IOException {
    List<IndexSnapshot> snapshots = new ArrayList<>();
    Closeable closer = () -> Closeables.closeAll(snapshots);
    try (closer) {
      for (Directory other : others) {
        snapshots.add(IndexSnapshot.openLatest(other, null));
      }
      lifecycle.run(state -> addAll(state, snapshots));
    }
  }

  /**
   * Adds all documents that a reader sees, in one step, by copying its segments. As with {@link
   * #add}, they replace nothing.
   *
   * @throws IllegalArgumentException unless this writer's schema has all of the reader's fields
   */
  public void addIndexes(IndexReader other) throws IOException {
    try (IndexReader held = other.share()) {
      lifecycle.run(state -> addAll(state, held.snapshots()));
    }
  }

  /** Writes the buffered changes to the directory, without committing them. */
  public void flush() throws IOException {
    lifecycle.run(WriterState::flush);
  }

  /**
   * Merges the segments that there are into at most {@code maxSegments}, none with a deleted
   * document, in the calling thread. Like any change, this needs a commit.
   */
  public void forceMerge(int maxSegments) throws IOException {
    if (maxSegments < 1) {
      throw new IllegalArgumentException("An index needs room for at least one segment");
    }
    lifecycle.run(state -> state.forceMerge(maxSegments));
  }

  /** Rewrites each segment that has deleted documents, without them, in the calling thread. */
  public void forceMergeDeletions() throws IOException {
    lifecycle.run(WriterState::forceMergeDeletions);
  }

  /** Waits until the merge policy has nothing left to do, so that a commit gets all its merges. */
  public void awaitMerges() throws IOException {
    lifecycle.run(WriterState::awaitMerges);
  }

  /** Commits as {@link #commit(Map)} does, with the user data of the last commit. */
  public IndexCommit commit() throws IOException {
    return lifecycle.call(state -> state.commit(null));
  }

  /**
   * Makes all changes so far durable and visible, in one step, together with data of the caller's.
   * If this throws an {@link IOException}, the index is at the last commit or at this one, whole;
   * user data can tell which. A writer's first commit waits for the background merges under way;
   * later ones do not.
   */
  public IndexCommit commit(Map<String, String> userData) throws IOException {
    Commit trial = new Commit(1, 0, schema, List.of(), userData);
    CommitPointJson.write(trial); // Refuses what a commit cannot hold, while that costs no change.
    return lifecycle.call(state -> state.commit(trial.userData()));
  }

  /** Returns whether there are changes that a commit would save and a rollback discard. */
  public boolean hasUncommittedChanges() throws IOException {
    return lifecycle.call(WriterState::hasUncommittedChanges);
  }

  /**
   * Discards all changes since the last commit. The writer stays open, and works again if it had
   * stopped. A thread that is waiting for merges gets a {@link
   * java.util.concurrent.CancellationException}.
   */
  public void rollback() throws IOException {
    lifecycle.rollback();
  }

  /**
   * Abandons running merges, removes the files that no commit lists, and unlocks the directory. It
   * never commits, as it also runs when an exception has cut the caller's work short.
   *
   * @throws IllegalStateException after all that, if it had to discard changes of a writer that had
   *     not stopped: a forgotten commit does not go unnoticed
   */
  @Override
  public void close() throws IOException {
    lifecycle.close();
  }

  IndexSnapshot snapshot() throws IOException {
    return lifecycle.call(WriterState::snapshot);
  }

  private void add(Document document, @Nullable Term replaced) throws IOException {
    try {
      lifecycle.run(state -> state.add(document, replaced));
    } catch (InvalidDocumentException e) {
      String id = idOf(document);
      throw new InvalidDocumentException(
          (id.isEmpty() ? "A document" : "Document '" + id + "'")
              + " was refused: "
              + e.getMessage());
    }
  }

  private void addAll(WriterState state, List<IndexSnapshot> others) throws IOException {
    others.forEach(other -> SchemaChecks.requireCompatible(schema, other.schema()));
    state.addAll(others.stream().flatMap(other -> other.segments().stream()).toList());
  }

  private String idOf(Document document) {
    return document.value(schema.idField()).map(Object::toString).orElse("");
  }
}
