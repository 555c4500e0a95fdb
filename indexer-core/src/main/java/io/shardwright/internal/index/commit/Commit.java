package io.shardwright.internal.index.commit;

import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Schema;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The content of an index at one point.
 *
 * @param generation counts an index's commits from 1
 * @param nextSegment the number of the next segment, so that no name is ever used twice
 * @param schema the fields, with their analyzers
 * @param segments the segments, in the order of their documents
 * @param userData what the application recorded with it
 */
public record Commit(
    long generation,
    long nextSegment,
    Schema schema,
    List<SegmentEntry> segments,
    Map<String, String> userData) {
  /** Opens what a commit lists. */
  public interface Opener<T> {
    T open(Commit commit) throws IOException;
  }

  public Commit {
    segments = List.copyOf(segments);
    userData = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(userData)));
  }

  /** Creates a commit with no user data. */
  public Commit(long generation, long nextSegment, Schema schema, List<SegmentEntry> segments) {
    this(generation, nextSegment, schema, segments, Map.of());
  }

  /** Reads a directory's newest commit, if it has one. */
  public static Optional<Commit> latest(Directory directory) throws IOException {
    return generations(directory).isEmpty() ? Optional.empty() : Optional.of(required(directory));
  }

  /** Reads a directory's newest commit, which must exist. */
  public static Commit required(Directory directory) throws IOException {
    return openLatest(directory, commit -> commit);
  }

  /** Reads all of a directory's commits, oldest first. */
  public static List<Commit> all(Directory directory) throws IOException {
    return retrying(
        directory,
        generations -> {
          List<Commit> commits = new ArrayList<>();
          for (long generation : generations) {
            commits.add(read(directory, generation));
          }
          return commits;
        });
  }

  /** Opens a directory's newest commit, and starts again if a writer removes it meanwhile. */
  public static <T> T openLatest(Directory directory, Opener<T> opener) throws IOException {
    return retrying(
        directory,
        generations -> {
          if (generations.isEmpty()) {
            throw new NoSuchFileException(
                directory.describe("commit-*.json"), null, "there is no index in this folder");
          }
          return opener.open(read(directory, generations.get(generations.size() - 1)));
        });
  }

  public static Commit read(Directory directory, long generation) throws IOException {
    try (IndexInput input = directory.open(IndexFiles.commit(generation))) {
      return CommitPointJson.read(input, generation);
    }
  }

  /** Returns the name of the commit's own file. */
  public String name() {
    return IndexFiles.commit(generation);
  }

  /** Returns the files that the commit lists: segments and their deletions, but not its own. */
  public List<FileInfo> files() {
    return segments.stream().flatMap(segment -> segment.files().stream()).toList();
  }

  /** Returns the names of {@link #files}. */
  public List<String> fileNames() {
    return files().stream().map(FileInfo::name).toList();
  }

  /** Returns the number of documents that are not deleted. */
  public long numDocs() {
    return segments.stream().mapToLong(SegmentEntry::numDocs).sum();
  }

  /** Makes the listed files durable and then, in one step, this commit visible. */
  public FileInfo write(Directory directory) throws IOException {
    return write(directory, Set.of());
  }

  /** As {@link #write(Directory)}, given the names of files that are durable already. */
  public FileInfo write(Directory directory, Set<String> durable) throws IOException {
    byte[] bytes = CommitPointJson.write(this);
    String pending = name() + ".tmp";
    directory.delete(pending);
    try (OutputStream out = directory.create(pending)) {
      out.write(bytes);
    }
    directory.sync(
        Stream.concat(fileNames().stream(), Stream.of(pending))
            .filter(name -> !durable.contains(name))
            .toList());
    directory.rename(pending, name());
    return FileInfo.of(name(), new ArrayInput(name(), bytes));
  }

  private interface Attempt<T> {
    T run(List<Long> generations) throws IOException;
  }

  /**
   * A writer deletes a commit before its segments. So a missing file is an error only if the list
   * of commits has not changed meanwhile.
   */
  private static <T> T retrying(Directory directory, Attempt<T> attempt) throws IOException {
    List<Long> generations = generations(directory);
    while (true) {
      try {
        return attempt.run(generations);
      } catch (NoSuchFileException e) {
        List<Long> before = generations;
        generations = generations(directory);
        if (generations.equals(before)) {
          throw e;
        }
      }
    }
  }

  /**
   * A listing that overlaps a commit can miss both the new file and the old, so one with no commit
   * is repeated.
   */
  private static List<Long> generations(Directory directory) throws IOException {
    List<String> names = directory.list();
    for (List<String> before = null;
        IndexFiles.generations(names).isEmpty() && !names.equals(before);
        names = directory.list()) {
      before = names;
    }
    return IndexFiles.generations(names);
  }
}
