package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.QuotaUsage;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.fs.permission.AclEntryScope;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.security.AccessControlException;

/** Tells a folder that somebody has set up from one that could simply be made again. */
public final class FolderSettings {
  private static final int STICKY = 01000;
  private static final int SETGID = 02000;

  private FolderSettings() {}

  /**
   * Returns whether a folder has something that a new one in its place would not inherit: an
   * encryption zone, snapshots, a quota, an ACL, a policy, a sticky or setgid bit, or a disk.
   */
  public static boolean areOwn(Path folder, Configuration configuration) throws IOException {
    if (folder.isRoot()) {
      return true;
    }
    try {
      FileAttributes own = FileAttributes.of(folder, configuration);
      FileAttributes parent = FileAttributes.of(folder.getParent(), configuration);
      return !own.storage().equals(parent.storage())
          || (own.mode() & STICKY) != 0
          || ((own.mode() & SETGID) != 0
              && ((parent.mode() & SETGID) == 0 || !own.group().equals(parent.group())))
          || !withoutBaseEntries(own.acl()).equals(inheritedFrom(parent.acl()))
          || FileAttributes.hasLocalAcl(folder, false, configuration)
          || hasSnapshotsOrQuota(folder, configuration);
    } catch (AccessControlException e) {
      return true;
    }
  }

  private static boolean hasSnapshotsOrQuota(Path folder, Configuration configuration)
      throws IOException {
    if (Locations.isLocal(folder)) {
      return false;
    }
    ResolvedPath real = ResolvedPath.of(folder, configuration);
    FileStatus status = real.fileSystem().getFileStatus(real.path());
    if (!(status instanceof HdfsFileStatus)) {
      return false;
    }
    QuotaUsage usage = real.fileSystem().getQuotaUsage(real.path());
    return status.isSnapshotEnabled()
        || usage.getQuota() >= 0
        || usage.getSpaceQuota() >= 0
        || usage.isTypeQuotaSet();
  }

  /** A new folder gets its parent's default entries twice: as defaults, and for access. */
  private static Set<AclEntry> inheritedFrom(List<AclEntry> parent) {
    Set<AclEntry> inherited = new HashSet<>();
    for (AclEntry entry : parent) {
      if (entry.getScope() == AclEntryScope.DEFAULT) {
        inherited.add(entry);
        inherited.add(
            new AclEntry.Builder()
                .setType(entry.getType())
                .setName(entry.getName())
                .setPermission(entry.getPermission())
                .build());
      }
    }
    return withoutBaseEntries(List.copyOf(inherited));
  }

  /** Access entries without a name mirror the mode. */
  private static Set<AclEntry> withoutBaseEntries(List<AclEntry> acl) {
    Set<AclEntry> entries = new HashSet<>(acl);
    entries.removeIf(entry -> entry.getScope() == AclEntryScope.ACCESS && entry.getName() == null);
    return entries;
  }
}
