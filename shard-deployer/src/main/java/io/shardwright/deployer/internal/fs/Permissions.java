package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.security.AccessControlException;
import org.apache.hadoop.security.UserGroupInformation;

/** Asks what this user may do, and changes nothing. */
public final class Permissions {
  private Permissions() {}

  /** Returns who owns the files that this process makes at a path. */
  public static String user(Path where) throws IOException {
    return Locations.isLocal(where)
        ? System.getProperty("user.name")
        : UserGroupInformation.getCurrentUser().getShortUserName();
  }

  /** Returns whether this user may create entries in a folder that exists. */
  public static boolean canWrite(Path folder, Configuration configuration) throws IOException {
    if (Locations.isLocal(folder)) {
      java.nio.file.Path local = Locations.toLocal(folder);
      return Files.isWritable(local) && Files.isExecutable(local);
    }
    try {
      folder.getFileSystem(configuration).access(folder, FsAction.WRITE_EXECUTE);
      return true;
    } catch (AccessControlException e) {
      return false;
    }
  }

  /** Returns whether a path's file system knows a group. HDFS takes any name for one. */
  public static boolean groupExists(String group, Path where) throws IOException {
    try {
      if (Locations.isLocal(where)) {
        FileSystems.getDefault().getUserPrincipalLookupService().lookupPrincipalByGroupName(group);
      }
      return true;
    } catch (UserPrincipalNotFoundException e) {
      return false;
    }
  }

  /** Returns whether this machine counts the user in a group. A NameNode may see it otherwise. */
  public static boolean isMember(String group) throws IOException {
    return List.of(UserGroupInformation.getCurrentUser().getGroupNames()).contains(group);
  }
}
