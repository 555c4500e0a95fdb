package io.shardwright.mapreduce.internal.input;

import io.shardwright.internal.fs.Locations;
import io.shardwright.mapreduce.internal.input.io.FileVersions;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The files that a build's input paths name, sorted by path, each once and each pinned to its
 * present version. A file is opened only if a writer may have it open.
 *
 * @param hiddenFiles how many files and folders were left out for starting with "_" or "."
 */
public record InputListing(List<InputFile> files, int hiddenFiles) {
  private static final String PATH_KEY = "shardwright.input.path.";
  private static final String COUNT_KEY = "shardwright.input.paths";

  private record Match(Path root, List<PathEntry> found, boolean glob) {}

  /** Lists what {@link DocumentInputFormat#setInput} named. */
  public static InputListing of(Configuration conf) throws IOException {
    if (InputOptions.from(conf).inputFormatClass().isPresent()) {
      return new InputListing(List.of(), 0); // Its paths may mean anything.
    }
    List<Match> matches = Parallel.map(paths(conf), path -> match(path, conf));
    Walk walk = new Walk(conf);
    List<PathEntry> named = new ArrayList<>();
    for (Match match : matches) {
      for (PathEntry entry : match.found) {
        if (match.glob && isHiddenBelow(match.root, entry.path())) {
          walk.hidden.incrementAndGet();
        } else {
          named.add(entry);
        }
      }
    }
    List<PathEntry> entries = walk.filesIn(named);
    List<FileVersions.Pinned> pins = Parallel.map(entries, PathEntry::pin);
    int prefix = commonFolder(matches).length();
    List<InputFile> files = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Path path = entries.get(i).path();
      FileVersions.Pinned pin = pins.get(i);
      files.add(
          new InputFile(i, path, path.toString().substring(prefix), pin.length(), pin.version()));
    }
    return new InputListing(List.copyOf(files), walk.hidden.get());
  }

  public long totalBytes() {
    return files.stream().mapToLong(InputFile::length).sum();
  }

  static void setPaths(Configuration conf, List<Path> paths) throws IOException {
    conf.setInt(COUNT_KEY, paths.size());
    for (int i = 0; i < paths.size(); i++) {
      conf.set(PATH_KEY + i, Locations.qualify(paths.get(i), conf).toString());
    }
  }

  static List<Path> paths(Configuration conf) {
    return IntStream.range(0, conf.getInt(COUNT_KEY, 0))
        .mapToObj(i -> new Path(conf.getRaw(PATH_KEY + i)))
        .toList();
  }

  /** A path that exists is taken as it is, even if it looks like a glob. */
  private static Match match(Path path, Configuration conf) throws IOException {
    try {
      PathEntry entry = PathEntry.of(path, conf);
      return new Match(entry.isFolder() ? path : path.getParent(), List.of(entry), false);
    } catch (FileNotFoundException e) {
      Path root = Glob.root(path, conf);
      if (root.equals(path)) {
        throw new InputException(
            "The input "
                + Locations.describe(path)
                + " does not exist. Check the path given to -i.",
            e);
      }
      List<PathEntry> found = Glob.find(root, path, conf);
      if (found.isEmpty()) {
        throw new InputException(
            "No file matches " + Locations.describe(path) + ". Check the pattern given to -i.", e);
      }
      return new Match(root, found, true);
    }
  }

  private static boolean isHiddenBelow(Path root, Path path) {
    return path.depth() > root.depth() && (isHidden(path) || isHiddenBelow(root, path.getParent()));
  }

  /** The suffix is that of a file which {@code hadoop fs -put} is still writing. */
  private static boolean isHidden(Path path) {
    String name = path.getName();
    return name.startsWith("_") || name.startsWith(".") || name.endsWith("._COPYING_");
  }

  private static String commonFolder(List<Match> matches) {
    String common = null;
    for (Match match : matches) {
      String root = match.root.toString().replaceFirst("/?$", "/");
      common = common == null ? root : common;
      while (!root.startsWith(common)) {
        common = common.substring(0, common.lastIndexOf('/', common.length() - 2) + 1);
      }
    }
    return common == null ? "" : common;
  }

  /** Goes down folders a level at a time, listing those of a level in parallel. */
  private static final class Walk {
    private final Configuration conf;
    private final AtomicInteger hidden = new AtomicInteger();

    Walk(Configuration conf) {
      this.conf = conf;
    }

    /** Returns the files by path. What has several names is taken by the first that is found. */
    List<PathEntry> filesIn(List<PathEntry> named) throws IOException {
      Comparator<PathEntry> byPath = Comparator.comparing(entry -> entry.path().toString());
      Set<String> seen = new HashSet<>();
      List<PathEntry> files = new ArrayList<>();
      List<PathEntry> level = named.stream().sorted(byPath).toList();
      while (!level.isEmpty()) {
        List<PathEntry> folders = new ArrayList<>();
        for (PathEntry entry : level) {
          if (seen.add(entry.identity(conf))) {
            (entry.isFolder() ? folders : files).add(entry);
          }
        }
        level =
            Parallel.map(folders, folder -> folder.children(this::isVisible, conf)).stream()
                .flatMap(List::stream)
                .toList();
      }
      files.sort(byPath);
      return files;
    }

    private boolean isVisible(Path path) {
      if (isHidden(path)) {
        hidden.incrementAndGet();
        return false;
      }
      return true;
    }
  }
}
