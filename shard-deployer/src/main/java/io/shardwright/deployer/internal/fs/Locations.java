package io.shardwright.deployer.internal.fs;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Tells where a path leads, without starting a file system for a local one. */
public final class Locations {
  private static final URI LOCAL = URI.create("file:///");
  private static final Pattern COLON_WITHOUT_SLASH = Pattern.compile("([^/:]*):(?!/)");

  private Locations() {}

  /**
   * Reads a path as a user writes it. Hadoop takes all before a first colon for a scheme, which
   * would refuse a relative name such as {@code books-2027-01-07T02:30}.
   */
  public static Path parse(String text, Configuration configuration) {
    Matcher start = COLON_WITHOUT_SLASH.matcher(text);
    return new Path(
        start.lookingAt() && !isScheme(start.group(1), configuration) ? "./" + text : text);
  }

  /** Returns an absolute path with its file system's scheme and authority. */
  public static Path qualify(Path path, Configuration configuration) throws IOException {
    String scheme = path.toUri().getScheme();
    if (scheme == null) {
      scheme = FileSystem.getDefaultUri(configuration).getScheme();
    }
    if (!LOCAL.getScheme().equals(scheme)) {
      return path.getFileSystem(configuration).makeQualified(path);
    }
    String host = path.toUri().getAuthority();
    if (host != null && !host.isEmpty()) {
      throw new IllegalArgumentException("a local path starts with file:///, with three slashes");
    }
    return path.makeQualified(LOCAL, new Path(new File("").getAbsoluteFile().toURI()));
  }

  /** Returns whether a qualified path is on the local disk. */
  public static boolean isLocal(Path path) {
    return LOCAL.getScheme().equals(path.toUri().getScheme());
  }

  /** Returns whether two qualified paths have one scheme and one authority. */
  public static boolean sameFileSystem(Path first, Path second) {
    return first.toUri().resolve("/").equals(second.toUri().resolve("/"));
  }

  /** Returns whether a path's names begin with all of a folder's, whatever their file systems. */
  static boolean startsWith(Path path, Path folder) {
    return folder.isRoot()
        || (path.toUri().getPath() + "/").startsWith(folder.toUri().getPath() + "/");
  }

  /** Returns Java's name for a qualified local path. */
  public static java.nio.file.Path toLocal(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }

  /** Returns a folder's entry. Unlike Hadoop's constructor, it allows a colon in the name. */
  public static Path child(Path folder, String name) {
    return new Path(folder, new Path(null, null, "./" + name));
  }

  /** Returns how messages refer to a qualified path: a local one has no scheme. */
  public static String describe(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  private static boolean isScheme(String name, Configuration configuration) {
    try {
      FileSystem.getFileSystemClass(name, configuration);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
