package io.shardwright.mapreduce.internal.input;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.mapreduce.internal.input.custom.InputFormatSource;
import io.shardwright.mapreduce.internal.input.files.FileSource;
import io.shardwright.mapreduce.internal.input.io.FileSystemCalls;
import io.shardwright.mapreduce.internal.input.io.PathEntry;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.spi.InputSource;
import io.shardwright.mapreduce.internal.input.spi.InputSurvey;
import io.shardwright.mapreduce.internal.input.spi.SourceSplit;
import io.shardwright.mapreduce.internal.input.spi.TableFormat;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * What a build's input paths name: sources in the order of their paths, each pinned to its present
 * version. A file is taken once, and is opened only if a writer may have it open.
 *
 * @param hiddenFiles how many files and folders were left out for starting with "_" or "."
 */
public record InputListing(List<InputSource> sources, int hiddenFiles) {
  /** Each folder of the input is offered to these, in this order. */
  private static final List<TableFormat> TABLE_FORMATS = List.of();

  private record Match(Path root, List<PathEntry> found, boolean glob) {}

  /** Lists files, folders and globs. The configuration holds the {@link InputOptions}. */
  public static InputListing of(List<Path> paths, Configuration conf) throws IOException {
    return of(paths, conf, TABLE_FORMATS);
  }

  static InputListing of(List<Path> paths, Configuration conf, List<TableFormat> tableFormats)
      throws IOException {
    List<Path> qualified = new ArrayList<>();
    for (Path path : paths) {
      qualified.add(Locations.qualify(path, conf));
    }
    if (InputOptions.from(conf).inputFormatClass().isPresent()) {
      // Its paths may mean anything.
      return new InputListing(List.of(new InputFormatSource(qualified, conf)), 0);
    }
    List<Match> matches = FileSystemCalls.map(qualified, path -> match(path, conf));
    return new Walk(conf, tableFormats, commonFolder(matches).length()).list(matches);
  }

  public List<InputFile> files() {
    return sources.stream().flatMap(source -> source.files().stream()).toList();
  }

  public long totalBytes() {
    return files().stream().mapToLong(InputFile::length).sum();
  }

  /** Returns the splits of all sources, in input order. */
  public List<DocumentSplit> planSplits(long splitSize) throws IOException {
    List<DocumentSplit> splits = new ArrayList<>();
    for (InputSource source : sources) {
      for (SourceSplit split : source.planSplits(splitSize)) {
        splits.add(new DocumentSplit(splits.size(), split));
      }
    }
    return splits;
  }

  public InputSurvey survey() throws IOException {
    return InputSurvey.of(FileSystemCalls.map(sources, InputSource::survey));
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
    private static final Comparator<PathEntry> BY_PATH =
        Comparator.comparing(entry -> entry.path().toString());

    private final Configuration conf;
    private final List<TableFormat> tableFormats;
    private final int prefixLength;
    private final AtomicInteger hidden = new AtomicInteger();
    private final Map<Path, InputSource> tables = new ConcurrentHashMap<>();

    Walk(Configuration conf, List<TableFormat> tableFormats, int prefixLength) {
      this.conf = conf;
      this.tableFormats = tableFormats;
      this.prefixLength = prefixLength;
    }

    InputListing list(List<Match> matches) throws IOException {
      List<PathEntry> named = new ArrayList<>();
      for (Match match : matches) {
        for (PathEntry entry : match.found) {
          if (match.glob && isHiddenBelow(match.root, entry.path())) {
            hidden.incrementAndGet();
          } else {
            named.add(entry);
          }
        }
      }
      List<InputSource> sources = new ArrayList<>();
      List<PathEntry> files = new ArrayList<>();
      for (PathEntry entry : descend(named)) {
        InputSource table = tables.get(entry.path());
        if (table != null) {
          moveFiles(files, sources);
          sources.add(table);
        } else if (!entry.isFolder()) {
          files.add(entry);
        }
      }
      moveFiles(files, sources);
      return new InputListing(List.copyOf(sources), hidden.get());
    }

    /** Returns all entries by path. What has several names is taken by the first that is found. */
    private List<PathEntry> descend(List<PathEntry> named) throws IOException {
      Set<String> seen = new HashSet<>();
      List<PathEntry> all = new ArrayList<>();
      List<PathEntry> level = named.stream().sorted(BY_PATH).toList();
      while (!level.isEmpty()) {
        List<PathEntry> folders = new ArrayList<>();
        for (PathEntry entry : level) {
          if (seen.add(entry.identity(conf))) {
            (entry.isFolder() ? folders : all).add(entry);
          }
        }
        all.addAll(folders);
        level =
            FileSystemCalls.map(folders, this::children).stream().flatMap(List::stream).toList();
      }
      all.sort(BY_PATH);
      return all;
    }

    /** Returns a folder's visible entries, or none if it is a table. */
    private List<PathEntry> children(PathEntry folder) throws IOException {
      Set<String> names = new HashSet<>();
      List<PathEntry> visible =
          folder.children(path -> names.add(path.getName()) && !isHidden(path), conf);
      for (TableFormat format : tableFormats) {
        Optional<InputSource> table = format.open(folder.path(), relativePath(folder), names, conf);
        if (table.isPresent()) {
          tables.put(folder.path(), table.get());
          return List.of();
        }
      }
      hidden.addAndGet(names.size() - visible.size());
      return visible;
    }

    private void moveFiles(List<PathEntry> files, List<InputSource> sources) throws IOException {
      if (!files.isEmpty()) {
        sources.add(
            new FileSource(FileSystemCalls.map(files, file -> file.pin(relativePath(file))), conf));
        files.clear();
      }
    }

    private String relativePath(PathEntry entry) {
      String path = entry.path().toString();
      return path.substring(Math.min(prefixLength, path.length()));
    }
  }
}
