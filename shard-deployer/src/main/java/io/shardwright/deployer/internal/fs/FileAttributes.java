package io.shardwright.deployer.internal.fs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.EncryptionZone;
import org.apache.hadoop.hdfs.protocol.ErasureCodingPolicy;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;

/**
 * What a file or folder gets from the place where it is made, and keeps when it is renamed.
 *
 * @param group its name; on the local disk, its number
 * @param mode the permissions, with the sticky and setgid bits
 * @param acl the entries beyond the mode. For the local disk, ask {@link #hasLocalAcl}
 * @param replication 0 for a folder or a local file
 * @param links how many names a file has
 */
public record FileAttributes(
    String owner,
    String group,
    int mode,
    List<AclEntry> acl,
    short replication,
    int links,
    StorageSettings storage) {
  private static final int MODE_BITS = 07777;
  private static final Pattern ACL_MARK =
      Pattern.compile("^[-d][-a-zA-Z]{9}\\+", Pattern.MULTILINE);

  /**
   * Where and how the bytes are kept, which only a copy can change.
   *
   * @param fileSystem its address, or a local device's number
   * @param policy the id of the storage policy; 0 for none
   * @param erasureCoding the policy's name; empty for none
   * @param encryptionZone the zone's root; empty for none
   */
  public record StorageSettings(
      String fileSystem, byte policy, String erasureCoding, String encryptionZone) {}

  /** Reads the attributes of a qualified path. */
  public static FileAttributes of(Path path, Configuration configuration) throws IOException {
    Optional<java.nio.file.Path> local = onLocalDisk(path, configuration);
    if (local.isPresent()) {
      return ofLocal(local.get());
    }
    ResolvedPath real = ResolvedPath.of(path, configuration);
    FileStatus status = real.fileSystem().getFileStatus(real.path());
    return new FileAttributes(
        status.getOwner(),
        status.getGroup(),
        status.getPermission().toShort(),
        status.hasAcl() ? real.fileSystem().getAclStatus(real.path()).getEntries() : List.of(),
        status.isErasureCoded() ? 0 : status.getReplication(),
        1,
        storageOf(real, status));
  }

  /** Returns whether the same users may do the same with both, their owners aside. */
  public boolean grantsSameAs(FileAttributes other) {
    return group.equals(other.group) && mode == other.mode && acl.equals(other.acl);
  }

  /**
   * Gives a path this group, mode, ACL and replication.
   *
   * @throws IOException also if that would change a file that has other names
   */
  public void applyTo(Path path, Configuration configuration) throws IOException {
    FileAttributes present = of(path, configuration);
    if (grantsSameAs(present) && replication == present.replication) {
      return;
    }
    if (present.links > 1) {
      throw new IOException(Locations.describe(path) + " is a hard link, so it cannot be changed.");
    }
    Optional<java.nio.file.Path> local = onLocalDisk(path, configuration);
    if (local.isPresent()) {
      if (!group.equals(present.group)) {
        Files.setAttribute(local.get(), "unix:gid", Integer.valueOf(group));
      }
      Files.setAttribute(local.get(), "unix:mode", mode);
    } else {
      applyTo(ResolvedPath.of(path, configuration), present);
    }
  }

  /**
   * Returns whether a local folder has a POSIX ACL. Java cannot read one, but {@code ls -l} marks
   * it. Where that cannot be run, the answer is yes. For a path elsewhere, it is no.
   *
   * @param below whether to ask about all that it holds instead
   */
  public static boolean hasLocalAcl(Path folder, boolean below, Configuration configuration)
      throws IOException {
    Optional<java.nio.file.Path> local = onLocalDisk(folder, configuration);
    if (local.isEmpty()) {
      return false;
    }
    ProcessBuilder command =
        new ProcessBuilder("ls", below ? "-nqAR" : "-nqdH", local.get().toString());
    try {
      Process ls = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      try (InputStream listing = ls.getInputStream()) {
        return ACL_MARK.matcher(new String(listing.readAllBytes(), ISO_8859_1)).find()
            || ls.onExit().join().exitValue() != 0;
      }
    } catch (IOException e) {
      return true;
    }
  }

  /** Returns Java's name for a path on the local disk, also one that a view leads to. */
  private static Optional<java.nio.file.Path> onLocalDisk(Path path, Configuration configuration)
      throws IOException {
    Path real = Locations.isLocal(path) ? path : ResolvedPath.of(path, configuration).path();
    return Locations.isLocal(real) ? Optional.of(Locations.toLocal(real)) : Optional.empty();
  }

  private void applyTo(ResolvedPath target, FileAttributes present) throws IOException {
    FileSystem fileSystem = target.fileSystem();
    if (!group.equals(present.group)) {
      fileSystem.setOwner(target.path(), null, group);
    }
    if (!present.acl.isEmpty()) {
      fileSystem.removeAcl(target.path());
    }
    if (!acl.isEmpty()) {
      fileSystem.modifyAclEntries(target.path(), acl);
    }
    fileSystem.setPermission(target.path(), new FsPermission((short) mode)); // And the ACL's mask.
    if (replication != present.replication) {
      fileSystem.setReplication(target.path(), replication);
    }
  }

  private static FileAttributes ofLocal(java.nio.file.Path path) throws IOException {
    Map<String, Object> found = Files.readAttributes(path, "unix:*", LinkOption.NOFOLLOW_LINKS);
    return new FileAttributes(
        String.valueOf(found.get("owner")),
        String.valueOf(found.get("gid")),
        (int) found.getOrDefault("mode", 0) & MODE_BITS,
        List.of(),
        (short) 0,
        Boolean.TRUE.equals(found.get("isDirectory")) ? 1 : (int) found.getOrDefault("nlink", 1),
        new StorageSettings(String.valueOf(found.get("dev")), (byte) 0, "", ""));
  }

  private static StorageSettings storageOf(ResolvedPath real, FileStatus status)
      throws IOException {
    String address = real.fileSystem().getUri().toString();
    if (!(status instanceof HdfsFileStatus details)) {
      return new StorageSettings(address, (byte) 0, "", "");
    }
    ErasureCodingPolicy coding = details.getErasureCodingPolicy();
    return new StorageSettings(
        address,
        details.getStoragePolicy(),
        coding == null || coding.isReplicationPolicy() ? "" : coding.getName(),
        status.isEncrypted() ? zoneOf(real) : "");
  }

  /** Where the zone cannot be asked for, the path stands for it, and so matches no other. */
  private static String zoneOf(ResolvedPath real) throws IOException {
    EncryptionZone zone =
        real.fileSystem() instanceof DistributedFileSystem hdfs
            ? hdfs.getEZForPath(real.path())
            : null;
    return zone == null ? real.path().toString() : zone.getPath();
  }
}
