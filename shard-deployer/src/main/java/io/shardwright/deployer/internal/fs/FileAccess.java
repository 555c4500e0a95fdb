package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Who may read what is published. Null leaves a value to the file system and the umask.
 *
 * @param mode the permission bits of files; folders can be entered by all who may read
 */
public record FileAccess(@Nullable String group, @Nullable Integer mode) {
  /** Leaves both to the file system. */
  public static final FileAccess UNSET = new FileAccess(null, null);

  private static final int OWNER_ALL = 0700;
  private static final int ALL_READ = 0444;

  /** Parses permissions such as {@code 640} or {@code 0644}. */
  public static int parseMode(String octal) {
    if (!octal.matches("0?[4-7][0-7][0-7]")) {
      throw new IllegalArgumentException(
          "'"
              + octal
              + "' is no permission: use three octal digits that let the owner read, such as 640.");
    }
    return Integer.parseInt(octal, 8);
  }

  /** Returns these values, with the gaps filled from earlier ones. */
  public FileAccess orElse(FileAccess earlier) {
    return new FileAccess(
        group == null ? earlier.group : group, mode == null ? earlier.mode : mode);
  }

  /** Gives a file the group and the mode. */
  public void applyToFile(Volume volume, Path file) throws IOException {
    apply(volume, file, mode);
  }

  /** Gives a folder the group, and the mode with the matching search bits. */
  public void applyToFolder(Folder folder) throws IOException {
    apply(
        folder.volume(),
        folder.path(),
        mode == null ? null : mode | OWNER_ALL | ((mode & ALL_READ) >> 2));
  }

  /** Fails if a value is set, and the volume could not apply it. */
  public void requireSupport(Volume volume, Path where) throws IOException {
    if (!equals(UNSET) && !(volume instanceof FileSystemVolume)) {
      throw new IOException(
          "Files at %s have no group or permissions. Leave out --group and --permissions."
              .formatted(Locations.describe(where)));
    }
  }

  private void apply(Volume volume, Path path, @Nullable Integer bits) throws IOException {
    if (volume instanceof FileSystemVolume fileSystem) {
      if (group != null) {
        fileSystem.setGroup(path, group);
      }
      if (bits != null) {
        fileSystem.setMode(path, bits);
      }
    }
  }
}
