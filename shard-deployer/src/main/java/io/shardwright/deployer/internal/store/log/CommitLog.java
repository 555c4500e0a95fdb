package io.shardwright.deployer.internal.store.log;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** The numbered entries of {@code log/}. They are created once, whole, and never deleted. */
public final class CommitLog {
  private static final Pattern ENTRY = Pattern.compile("[0-9]{10}\\.json");

  private final Folder folder;

  /** A commit failed in a way that does not tell whether it took effect. Nothing may be undone. */
  public static final class UncertainCommitException extends IOException {
    private static final long serialVersionUID = 1;

    private UncertainCommitException(String entry, IOException cause) {
      super(
          "Cannot tell whether the commit %s took effect: %s. The current version is whole either way; 'versions' shows which one it is."
              .formatted(entry, IoErrors.reason(cause)),
          cause);
    }
  }

  /** Takes the folder {@code log/}, which need not exist. */
  public CommitLog(Folder folder) {
    this.folder = folder;
  }

  /** Returns the entry with the highest number. A damaged one is an error, never skipped. */
  public Optional<LogEntry> latest() throws IOException {
    folder.volume().refresh(folder.path());
    Optional<String> name =
        folder.list().stream()
            .map(Volume.FileEntry::name)
            .filter(ENTRY.asMatchPredicate())
            .max(Comparator.naturalOrder());
    return name.isPresent()
        ? Optional.of(read(Long.parseLong(name.get().substring(0, 10))))
        : Optional.empty();
  }

  /** Returns an entry that must exist. */
  public LogEntry read(long sequence) throws IOException {
    String source = Locations.describe(folder.child(fileName(sequence)));
    LogEntry entry = LogEntryJson.read(source, folder.read(fileName(sequence)));
    if (entry.sequence() != sequence) {
      throw new CorruptIndexException(source, "it holds entry " + entry.sequence());
    }
    return entry;
  }

  /** Returns those of the folders that an entry up to {@code head} has removed. */
  public Set<FolderName> removedAmong(Collection<FolderName> folders, LogEntry head)
      throws IOException {
    long oldest =
        folders.stream().mapToLong(FolderName::baseSequence).min().orElse(head.sequence());
    Set<FolderName> removed = new HashSet<>();
    for (long sequence = head.sequence(); sequence > oldest; sequence--) {
      removed.addAll((sequence == head.sequence() ? head : read(sequence)).removed());
    }
    removed.retainAll(folders);
    return removed;
  }

  /**
   * Creates an entry.
   *
   * @param lastCheck runs once the entry is staged, and stops it by throwing
   * @return false if somebody else has taken its number
   * @throws UncertainCommitException if it may or may not have been created
   * @throws IOException if it was not created, and never will be
   */
  public boolean append(LogEntry entry, Lease lease, IoTask lastCheck) throws IOException {
    Path file = folder.child(fileName(entry.sequence()));
    Volume.PendingFile pending = lease.stage(file, LogEntryJson.write(entry), entry.access());
    try {
      lastCheck.run();
    } catch (IOException e) {
      IoTask.attempt(pending::abort);
      throw e;
    }
    IOException failure;
    try {
      if (pending.commit()) {
        return true;
      }
      failure = new FileAlreadyExistsException(Locations.describe(file));
    } catch (IOException e) {
      failure = e;
    }
    // The call may have worked and lost its answer. Then its retry finds the name taken, too.
    Optional<LogEntry> found;
    try {
      found = find(entry.sequence());
      if (found.isEmpty()) {
        pending.abort(); // A call that is still on its way can now only fail.
        found = find(entry.sequence());
      }
    } catch (IOException e) {
      e.addSuppressed(failure);
      throw new UncertainCommitException(Locations.describe(file), e);
    }
    if (found.isEmpty()) {
      throw new IOException(
          "Cannot commit " + Locations.describe(file) + ": " + IoErrors.reason(failure) + ".",
          failure);
    }
    IoTask.attempt(pending::abort);
    return found.get().id().equals(entry.id());
  }

  private Optional<LogEntry> find(long sequence) throws IOException {
    folder.volume().refresh(folder.path());
    try {
      return Optional.of(read(sequence));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static String fileName(long sequence) {
    return String.format(Locale.ROOT, "%010d.json", sequence);
  }
}
