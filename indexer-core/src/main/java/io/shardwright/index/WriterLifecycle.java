package io.shardwright.index;

import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Opens, rolls back and closes a writer, and holds the directory's lock. Many calls may use the
 * current {@link WriterState} at once. A rollback or a close waits until they have returned.
 */
final class WriterLifecycle implements Closeable {
  final Schema schema;
  private final Directory directory;
  private final WriterSettings settings;
  private final Closeable directoryLock;
  private final long replacedGeneration;
  private final ReadWriteLock stateLock = new ReentrantReadWriteLock();
  private volatile WriterState state;
  private boolean closed;

  /** A call that has a result. */
  interface Call<T> {
    T run(WriterState state) throws IOException;
  }

  /** A call that has none. */
  interface Action {
    void run(WriterState state) throws IOException;
  }

  private WriterLifecycle(
      Directory directory,
      @Nullable Schema wanted,
      OpenMode mode,
      WriterSettings settings,
      Closeable directoryLock)
      throws IOException {
    this.directory = directory;
    this.settings = settings;
    this.directoryLock = directoryLock;
    Optional<Commit> found = Commit.latest(directory);
    if (mode == OpenMode.CREATE && found.isPresent()) {
      throw new FileAlreadyExistsException(
          directory.describe(found.get().name()),
          null,
          "there is an index already. Append to it, replace it, or choose another folder.");
    }
    replacedGeneration = mode == OpenMode.REPLACE ? found.map(Commit::generation).orElse(0L) : 0;
    if (wanted == null) {
      schema = Commit.required(directory).schema();
    } else {
      schema =
          replacedGeneration > 0 || found.isEmpty()
              ? wanted
              : SchemaChecks.widen(found.get().schema(), wanted);
    }
    state = new WriterState(directory, schema, settings, replacedGeneration, 0);
  }

  /** Locks a directory and opens its index. If no schema is given, the index's own is used. */
  static WriterLifecycle open(
      Directory directory, @Nullable Schema schema, OpenMode mode, WriterSettings settings)
      throws IOException {
    if (mode == OpenMode.APPEND) {
      Commit.required(directory); // Before the lock, which would create a mistyped folder.
    }
    Closeable lock = directory.lock();
    try {
      return new WriterLifecycle(directory, schema, mode, settings, lock);
    } catch (IOException | RuntimeException | Error e) {
      Closeables.closeAfter(e, List.of(lock));
      throw e;
    }
  }

  /** Runs a call on the current state. An I/O failure stops the writer. */
  <T> T call(Call<T> call) throws IOException {
    stateLock.readLock().lock();
    try {
      requireOpen();
      state.failure.check();
      return call.run(state);
    } catch (IOException e) {
      state.failure.record(e);
      throw e;
    } finally {
      stateLock.readLock().unlock();
    }
  }

  void run(Action action) throws IOException {
    call(
        current -> {
          action.run(current);
          return current;
        });
  }

  void rollback() throws IOException {
    state.cancelMerges();
    stateLock.writeLock().lock();
    try {
      requireOpen();
      state.close();
      state =
          new WriterState(
              directory, schema, settings, replacedGeneration, state.files.nextSegment());
    } catch (IOException | RuntimeException | Error e) {
      state.failure.record(e);
      throw e;
    } finally {
      stateLock.writeLock().unlock();
    }
  }

  @Override
  public void close() throws IOException {
    state.cancelMerges();
    stateLock.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        closeAndUnlock();
      }
    } finally {
      stateLock.writeLock().unlock();
    }
  }

  private void closeAndUnlock() throws IOException {
    boolean uncommitted = !state.failure.happened() && state.hasUncommittedChanges();
    // The commits are read again, since one that threw may have succeeded.
    Closeable cleanUp = () -> IndexFileDeleter.deleteUnreferenced(directory, Commit.all(directory));
    try (directoryLock;
        cleanUp) {
      state.close();
    }
    if (uncommitted) {
      throw new IllegalStateException(
          "The writer was closed with uncommitted changes, which are discarded."
              + " Commit or roll back before closing.");
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The writer is closed");
    }
  }
}
