package io.shardwright.deployer.internal.store.prune;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.store.OrphanFolders;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.Tombstone;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.Lease;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What a prune removes and what it keeps, as of one commit. */
public final class PrunePlan {
  /**
   * Something that is not among the versions to keep.
   *
   * @param what its description
   * @param keptBecause why it stays for now; null if it is removed
   * @param foreign what lies in it, is not ours, and stays when it is removed
   */
  public record PruneItem(
      String what, Folder folder, @Nullable String keptBecause, List<Path> foreign) {
    public boolean isRemoved() {
      return keptBecause == null;
    }
  }

  private static final String UPLOAD = "an unfinished upload";
  private static final String IN_GRACE = "its grace period has not passed";

  private final Store store;
  private final @Nullable LogEntry head;
  private final Instant now;
  private final Duration grace;
  private final Map<String, Instant> heartbeats = new HashMap<>();
  private final List<PruneItem> items = new ArrayList<>();
  private final List<FolderName> toRemove = new ArrayList<>();

  PrunePlan(Store store, int keep, Duration grace) throws IOException {
    this.store = store;
    this.grace = grace;
    // A name that no deploy has even begun is a mistake.
    boolean begun = store.versions().exists() || store.staging().exists();
    head = begun ? store.log().latest().orElse(null) : store.head();
    // An upload opens its lease before its folder, so this order misses no heartbeat.
    List<FolderName> orphans = new OrphanFolders(store, head).all();
    now = store.now();
    for (Volume.FileEntry entry : store.staging().list()) {
      planLease(store.staging().resolve(entry.name()));
    }
    if (head == null) {
      // Without an entry that removes its folder, a stalled deploy could still commit it.
      orphans.forEach(
          name ->
              add(
                  UPLOAD,
                  name,
                  "it can only go after the first commit, unless you delete it while no deploy runs"));
      return;
    }
    List<VersionRecord> kept = store.keptVersions(head);
    kept.stream().skip(keep).forEach(this::planVersion);
    head.versions().stream()
        .filter(version -> !kept.contains(version))
        .forEach(version -> add("version " + version.number(), version.folder(), null));
    Set<FolderName> tombstoned = Tombstone.folders(store, head);
    Set<FolderName> others = new LinkedHashSet<>(orphans);
    others.addAll(tombstoned); // The log must remove these, even if their folders are gone.
    head.versions().forEach(version -> others.remove(version.folder()));
    Set<FolderName> removed = store.log().removedAmong(others, head);
    for (FolderName name : others) {
      if (removed.contains(name)) {
        planRemainder(store.folderOf(name));
      } else if (tombstoned.contains(name)) {
        add(UPLOAD, name, null);
      } else {
        planUpload(name, head);
      }
    }
  }

  public List<PruneItem> items() {
    return List.copyOf(items);
  }

  /** Returns the commit that must exist before anything is deleted, if one is needed. */
  Optional<LogEntry> commit() {
    return head == null || toRemove.isEmpty()
        ? Optional.empty()
        : Optional.of(head.removing(toRemove, now));
  }

  /** Returns the number of the commit that the plan starts from. */
  long sequence() {
    return head == null ? 0 : head.sequence();
  }

  /** Returns the folders that {@link #commit} removes: versions, newest first, then uploads. */
  List<FolderName> toRemove() {
    return List.copyOf(toRemove);
  }

  /** Returns what may be deleted before the commit. */
  List<PruneItem> needingNoCommit() {
    List<Folder> waiting = toRemove.stream().map(store::folderOf).toList();
    return items.stream()
        .filter(item -> item.isRemoved() && !waiting.contains(item.folder()))
        .toList();
  }

  private void planRemainder(Folder folder) throws IOException {
    if (folder.exists()) {
      List<Path> foreign = foreignIn(folder);
      boolean done =
          !foreign.isEmpty()
              && BuildFiles.in(folder).ownEntries().stream().allMatch(Volume.FileEntry::folder);
      String keptBecause = done ? "nothing in it is ours" : null;
      items.add(new PruneItem("the rest of an earlier prune", folder, keptBecause, foreign));
    }
  }

  private void planLease(Folder folder) throws IOException {
    Optional<String> subject = Lease.subjectOf(folder.path().getName());
    if (subject.isPresent()) {
      Instant heartbeat = folder.lastModified();
      heartbeats.merge(subject.get(), heartbeat, PrunePlan::later);
      if (!isWithin(Lease.TIMEOUT, heartbeat) && !isWithin(grace, heartbeat) && folder.exists()) {
        items.add(new PruneItem("temporary files", folder, null, List.of()));
      }
    }
  }

  private void planVersion(VersionRecord version) {
    String keptBecause = null;
    if (isInUse(version.folder())) {
      keptBecause = "a rollback or a deploy is using it";
    } else if (isWithin(grace, requireNonNull(version.retired()))) {
      keptBecause = IN_GRACE;
    }
    add("version " + version.number(), version.folder(), keptBecause);
  }

  private void planUpload(FolderName name, LogEntry head) throws IOException {
    String keptBecause = null;
    if (isInUse(name)) {
      keptBecause = "it was active in the last " + Lease.TIMEOUT.toMinutes() + " minutes";
    } else if (name.isMoved() && !isFinished(name, head)) {
      keptBecause =
          "it is the only copy of a build whose move was interrupted; deploy it or delete it";
    } else if (isWithin(grace, lastActivity(name))) {
      keptBecause = IN_GRACE;
    }
    add(UPLOAD, name, keptBecause);
  }

  /**
   * Returns whether a moved build was deployed from another folder. An equal version from before
   * the move does not count: it may be damaged, and this very prune may remove it.
   */
  private static boolean isFinished(FolderName moved, LogEntry head) {
    return head.versions().stream()
        .filter(version -> version.folder().baseSequence() >= moved.baseSequence())
        .anyMatch(moved::duplicates);
  }

  private void add(String what, FolderName name, @Nullable String keptBecause) {
    List<Path> foreign = keptBecause == null ? foreignIn(store.folderOf(name)) : List.of();
    items.add(new PruneItem(what, store.folderOf(name), keptBecause, foreign));
    if (keptBecause == null) {
      toRemove.add(name);
    }
  }

  /** A folder that cannot be read fails when it is deleted, and holds up no other. */
  private List<Path> foreignIn(Folder folder) {
    try {
      return store.volume().find(folder.path()).filter(Volume.FileEntry::link).isPresent()
          ? List.of()
          : BuildFiles.in(folder).foreign();
    } catch (IOException e) {
      return List.of();
    }
  }

  private boolean isInUse(FolderName name) {
    Instant heartbeat = heartbeats.get(name.toString());
    return heartbeat != null && isWithin(Lease.TIMEOUT, heartbeat);
  }

  private Instant lastActivity(FolderName name) throws IOException {
    return later(
        store.folderOf(name).lastModified(),
        heartbeats.getOrDefault(name.toString(), Instant.EPOCH));
  }

  private boolean isWithin(Duration period, Instant time) {
    return !period.isZero() && Duration.between(time, now).compareTo(period) < 0;
  }

  private static Instant later(Instant first, Instant second) {
    return first.isAfter(second) ? first : second;
  }
}
