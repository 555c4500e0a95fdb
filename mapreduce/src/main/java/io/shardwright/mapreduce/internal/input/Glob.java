package io.shardwright.mapreduce.internal.input;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.mapreduce.internal.input.io.FileSystemCalls;
import io.shardwright.mapreduce.internal.input.io.PathEntry;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/** Matches Hadoop's globs. Hadoop's own walk fails on meeting any name with a colon in it. */
final class Glob {
  private Glob() {}

  /** Returns the deepest part of a path that is no pattern: it has no wildcard, or it exists. */
  static Path root(Path pattern, Configuration conf) throws IOException {
    Path root = pattern;
    while (root.toUri().getPath().matches("(?s).*[*?\\[{].*") && lookUp(root, conf).isEmpty()) {
      root = root.getParent();
    }
    return root;
  }

  /** Returns what matches a pattern below its {@link #root}. */
  static List<PathEntry> find(Path root, Path pattern, Configuration conf) throws IOException {
    String below = pattern.toUri().getPath().substring(root.toUri().getPath().length());
    List<PathEntry> found = new ArrayList<>();
    for (String alternative : GlobExpander.expand(below)) {
      List<PathEntry> level = lookUp(root, conf);
      for (String name :
          Stream.of(alternative.split("/", -1)).filter(part -> !part.isEmpty()).toList()) {
        level = children(level, name, conf);
      }
      found.addAll(level);
    }
    return found;
  }

  private static List<PathEntry> children(List<PathEntry> parents, String name, Configuration conf)
      throws IOException {
    GlobFilter filter = new GlobFilter(name);
    boolean listing = filter.hasPattern() || name.contains("\\");
    return FileSystemCalls.map(
            parents.stream().filter(PathEntry::isFolder).toList(),
            parent ->
                listing
                    ? parent.children(filter::accept, conf)
                    : lookUp(Locations.child(parent.path(), name), conf))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<PathEntry> lookUp(Path path, Configuration conf) throws IOException {
    try {
      return List.of(PathEntry.of(path, conf));
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }
}
