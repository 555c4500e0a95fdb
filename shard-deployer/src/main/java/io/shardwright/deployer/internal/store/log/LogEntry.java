package io.shardwright.deployer.internal.store.log;

import io.shardwright.deployer.internal.fs.FileAccess;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the log. It holds the whole state, so a reader needs no other.
 *
 * @param id random, so that its writer can tell it from another writer's
 * @param action {@code deploy}, {@code rollback} or {@code prune}
 * @param lastVersion the highest version number so far
 * @param access what later commits publish with, unless they are told otherwise
 * @param versions all that are kept: the current one, then by how recently they were current
 * @param removed the folders that this commit removes for good
 */
public record LogEntry(
    long sequence,
    String id,
    String action,
    Instant time,
    long lastVersion,
    FileAccess access,
    List<VersionRecord> versions,
    List<FolderName> removed) {

  public LogEntry {
    if (versions.isEmpty()) {
      throw new IllegalArgumentException("A commit has a current version");
    }
    versions = List.copyOf(versions);
    removed = List.copyOf(removed);
  }

  public VersionRecord current() {
    return versions.get(0);
  }

  public Optional<VersionRecord> version(long number) {
    return versions.stream().filter(version -> version.number() == number).findFirst();
  }

  /** Returns the kept version that lies in a folder. */
  public Optional<VersionRecord> versionIn(FolderName folder) {
    return versions.stream().filter(version -> version.folder().equals(folder)).findFirst();
  }

  /** Returns the entry that makes a new version current, after {@code head} or as the first. */
  public static LogEntry deploying(
      @Nullable LogEntry head, VersionRecord version, FileAccess access) {
    Instant now = version.deployed();
    if (head == null) {
      return new LogEntry(1, newId(), "deploy", now, 1, access, List.of(version), List.of());
    }
    // Another deploy of the same build may have made a version of the folder already.
    return head.switchingTo(
        head.versionIn(version.folder()).orElse(version), "deploy", access, now);
  }

  /** Returns the next entry, in which a kept version is current. */
  public LogEntry rollingBackTo(VersionRecord target, Instant now) {
    return switchingTo(target, "rollback", access, now);
  }

  /** Returns the next entry, which removes folders. */
  public LogEntry removing(List<FolderName> folders, Instant now) {
    List<VersionRecord> kept =
        versions.stream().filter(version -> !folders.contains(version.folder())).toList();
    return new LogEntry(sequence + 1, newId(), "prune", now, lastVersion, access, kept, folders);
  }

  private LogEntry switchingTo(
      VersionRecord target, String newAction, FileAccess newAccess, Instant now) {
    List<VersionRecord> all = new ArrayList<>(versions);
    all.set(0, current().withRetired(now));
    all.removeIf(version -> version.number() == target.number());
    all.add(0, target.withRetired(null));
    long last = Math.max(lastVersion, target.number());
    return new LogEntry(sequence + 1, newId(), newAction, now, last, newAccess, all, List.of());
  }

  private static String newId() {
    return UUID.randomUUID().toString();
  }
}
