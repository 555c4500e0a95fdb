package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Permissions;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.log.CommitLog;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.internal.util.threads.IoTask;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The folder {@code STORE/NAME}: one index's versions and its log.
 *
 * @param clock dates commits and tells what has been idle for how long
 * @param configuration the settings of its file system
 */
public record Store(Folder root, Clock clock, Configuration configuration) implements Closeable {
  static final String LOG = "log";
  static final String VERSIONS = "versions";

  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,127}");

  /** Creates a store that is only read, or whose file system needs no settings. */
  public Store(Folder root, Clock clock) {
    this(root, clock, new Configuration(false));
  }

  /** Returns a named index in a store. Neither has to exist. */
  public static Store open(Path store, String name, Configuration configuration)
      throws IOException {
    requireValidName(name);
    Path path = Locations.qualify(store, configuration);
    return new Store(
        Folder.of(path, configuration).resolve(name), Clock.systemUTC(), configuration);
  }

  public static boolean isValidName(String name) {
    return NAME.matcher(name).matches();
  }

  /** Fails for a name that could lead outside the store, or that a URL could not hold as it is. */
  public static String requireValidName(String name) {
    if (!isValidName(name)) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' cannot name an index. Use up to 128 ASCII letters, digits, dots, dashes"
              + " and underscores, and start with a letter or a digit.");
    }
    return name;
  }

  /** Returns whether a real path is the folder of a version in some store, or lies inside one. */
  public static boolean isInVersion(Path path) {
    for (Path folder = path; !folder.isRoot(); folder = folder.getParent()) {
      if (folder.getParent().getName().equals(VERSIONS)
          && FolderName.parse(folder.getName()).isPresent()) {
        return true;
      }
    }
    return false;
  }

  public String name() {
    return root.path().getName();
  }

  public CommitLog log() {
    return new CommitLog(root.resolve(LOG));
  }

  /** Returns the newest commit, and fails if nothing was ever deployed. */
  public LogEntry head() throws IOException {
    return log()
        .latest()
        .orElseThrow(
            () ->
                new IOException(
                    "Nothing has been deployed to " + root + ". Check the store and the name."));
  }

  /** Returns a commit's versions, without those that a prune of a full store has tombstoned. */
  public List<VersionRecord> keptVersions(LogEntry head) throws IOException {
    Set<FolderName> tombstoned = Tombstone.folders(this, head);
    return head.versions().stream()
        .filter(version -> version.retired() == null || !tombstoned.contains(version.folder()))
        .toList();
  }

  public Folder folderOf(VersionRecord version) {
    return folderOf(version.folder());
  }

  public Folder folderOf(FolderName name) {
    return versions().resolve(name.toString());
  }

  /** Fails, with the reason, if commits here would not be atomic. */
  public void requireWritable() throws IOException {
    volume().requireAtomicCreate(root.path());
  }

  /** Returns what a deploy publishes with: what was requested, and otherwise what the log has. */
  public FileAccess effectiveAccess(FileAccess requested) throws IOException {
    requested.requireSupport(volume(), root.path());
    return requested.orElse(log().latest().map(LogEntry::access).orElse(FileAccess.UNSET));
  }

  /** Fails if this user could not deploy here. Returns the {@link #effectiveAccess}. */
  public FileAccess checkAccess(FileAccess requested) throws IOException {
    requireWritable();
    if (!root.isOnFileSystem()) {
      return effectiveAccess(requested);
    }
    for (Folder folder : List.of(root.resolve(LOG), versions(), staging())) {
      Path existing = nearestFolder(folder.path());
      if (!Permissions.canWrite(existing, configuration)) {
        throw new IOException(
            "Cannot deploy to %s: you may not write to %s. Ask its owner, or choose another store."
                .formatted(root, Locations.describe(existing)));
      }
    }
    FileAccess access = effectiveAccess(requested);
    String group = access.group();
    if (group != null && !Permissions.groupExists(group, root.path())) {
      throw new IOException("There is no group '" + group + "' on this machine.");
    }
    return access;
  }

  @Override
  public void close() throws IOException {
    volume().close();
  }

  public Volume volume() {
    return root.volume();
  }

  public Folder versions() {
    return root.resolve(VERSIONS);
  }

  public Folder staging() {
    return root.resolve("staging");
  }

  /** Returns the time, as exactly as the log records it. */
  public Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  /** Creates what is missing. Above {@code STORE/NAME}, folders that exist are left as they are. */
  public void create(FileAccess access) throws IOException {
    if (!root.isOnFileSystem()) {
      return;
    }
    create(root.path(), access);
    for (Folder folder : List.of(root.resolve(LOG), versions(), staging())) {
      folder.create(FileAccess.UNSET);
    }
  }

  /** Lets those who may read the versions reach them. */
  public void share(FileAccess access) throws IOException {
    for (Folder folder : List.of(root, root.resolve(LOG), versions(), staging())) {
      access.applyToFolder(folder);
    }
  }

  /** Returns the folder at a path or, if there is none yet, the one in which it would be made. */
  public Path nearestFolder(Path path) throws IOException {
    // From the top down, as a path that leads through a file cannot be looked up.
    Path above = path.isRoot() ? path : nearestFolder(path.getParent());
    if (!above.equals(path.getParent())) {
      return above;
    }
    Optional<Volume.FileEntry> found = volume().find(path);
    if (found.isPresent() && !found.get().folder()) {
      throw isFile(path);
    }
    return found.isPresent() ? path : above;
  }

  private static IOException isFile(Path path) {
    return new IOException(Locations.describe(path) + " is a file, so it cannot hold a store.");
  }

  private void create(Path folder, FileAccess access) throws IOException {
    Optional<Volume.FileEntry> found = volume().find(folder);
    if (found.isEmpty()) {
      create(folder.getParent(), access);
      Folder created = new Folder(volume(), folder);
      created.create(FileAccess.UNSET);
      try {
        access.applyToFolder(created);
      } catch (IOException e) {
        IoTask.attempt(created::deleteIfEmpty); // Or the next try would leave it as it is.
        throw e;
      }
    } else if (!found.get().folder()) {
      throw isFile(folder);
    }
  }
}
