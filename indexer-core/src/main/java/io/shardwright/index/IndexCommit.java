package io.shardwright.index;

import io.shardwright.internal.index.commit.Commit;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One commit of an index, which {@link IndexReader#open(IndexCommit)} opens while it is kept. */
public final class IndexCommit {
  private final Directory directory;
  private final Commit commit;

  IndexCommit(Directory directory, Commit commit) {
    this.directory = directory;
    this.commit = commit;
  }

  /** Returns a directory's newest commit; none if it holds no index. */
  public static Optional<IndexCommit> latest(Directory directory) throws IOException {
    return Commit.latest(directory).map(commit -> new IndexCommit(directory, commit));
  }

  /** Returns all commits that a directory keeps, oldest first. */
  public static List<IndexCommit> list(Directory directory) throws IOException {
    return Commit.all(directory).stream()
        .map(commit -> new IndexCommit(directory, commit))
        .toList();
  }

  /** Returns the directory that holds it. */
  public Directory directory() {
    return directory;
  }

  /** Returns its number. An index counts its commits from 1. */
  public long generation() {
    return commit.generation();
  }

  /** Returns what was given to {@link IndexWriter#commit(Map)}. */
  public Map<String, String> userData() {
    return commit.userData();
  }

  /** Returns the fields of the index. */
  public Schema schema() {
    return commit.schema();
  }

  /** Returns the number of documents that are not deleted. */
  public long numDocs() {
    return commit.numDocs();
  }

  /** Returns the files that a copy of it needs. Its own comes last, and should be copied last. */
  public List<String> fileNames() {
    return Stream.concat(commit.fileNames().stream(), Stream.of(commit.name())).toList();
  }

  Commit content() {
    return commit;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IndexCommit that
        && directory.equals(that.directory)
        && commit.equals(that.commit);
  }

  @Override
  public int hashCode() {
    return commit.hashCode();
  }

  @Override
  public String toString() {
    return directory.describe(commit.name());
  }
}
