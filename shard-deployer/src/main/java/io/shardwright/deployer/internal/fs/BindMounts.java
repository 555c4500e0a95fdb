package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The mounts of this process, as Linux lists them. Elsewhere there are none. Paths are real. */
final class BindMounts {
  private static final Path TABLE = Path.of("/proc/self/mountinfo");
  private static final Pattern OCTAL_ESCAPE = Pattern.compile("\\\\([0-7]{3})");

  /** The folder {@code root} of a device appears at {@code point}. */
  private record Mount(String device, Path root, Path point) {}

  private final List<Mount> mounts = new ArrayList<>();

  /** Reads the text of a {@code mountinfo} file. */
  BindMounts(String table) {
    for (String line : table.lines().toList()) {
      String[] fields = line.split(" ", -1);
      try {
        mounts.add(new Mount(fields[2], unescape(fields[3]), unescape(fields[4])));
      } catch (InvalidPathException e) {
        // This process cannot name that folder, so no path of ours is in it.
      }
    }
  }

  static BindMounts read() throws IOException {
    return new BindMounts(
        Files.isReadable(TABLE)
            ? new String(Files.readAllBytes(TABLE), StandardCharsets.UTF_8)
            : "");
  }

  /** Returns the other places of what is mounted at a path, in mounts of a folder above it. */
  List<Path> sourcesOf(Path point) {
    List<Path> sources = new ArrayList<>();
    for (Mount bound : mounts) {
      if (bound.point.equals(point)) {
        mounts.stream()
            .filter(wider -> wider.device.equals(bound.device) && isBelow(bound.root, wider.root))
            .forEach(wider -> sources.add(wider.point.resolve(wider.root.relativize(bound.root))));
      }
    }
    sources.removeIf(source -> source.startsWith(point));
    return sources;
  }

  /** Returns the mount points at any depth below a folder. */
  List<Path> pointsBelow(Path folder) {
    return mounts.stream().map(Mount::point).filter(point -> isBelow(point, folder)).toList();
  }

  private static boolean isBelow(Path path, Path folder) {
    return path.startsWith(folder) && !path.equals(folder);
  }

  private static Path unescape(String field) {
    return Path.of(
        OCTAL_ESCAPE
            .matcher(field)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 8)))));
  }
}
