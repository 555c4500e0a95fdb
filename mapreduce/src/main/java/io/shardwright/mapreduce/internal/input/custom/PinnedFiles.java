package io.shardwright.mapreduce.internal.input.custom;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.mapreduce.internal.input.io.FileSystemCalls;
import io.shardwright.mapreduce.internal.input.io.FileVersions;
import io.shardwright.mapreduce.internal.input.io.PathEntry;
import io.shardwright.mapreduce.internal.input.io.RawFile;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.lib.input.CombineFileSplit;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.jspecify.annotations.Nullable;

/** The files behind the splits of a user's InputFormat, each pinned to its present version. */
final class PinnedFiles {
  private final SortedMap<Path, Long> ends;
  private final Map<Path, InputFile> files = new HashMap<>();

  PinnedFiles(List<InputSplit> splits, Configuration conf) throws IOException {
    ends = endsOf(splits);
    for (Optional<InputFile> file :
        FileSystemCalls.map(List.copyOf(ends.keySet()), path -> pin(path, conf))) {
      file.ifPresent(found -> files.put(found.path(), found));
    }
  }

  /** Returns the files of a split, or none unless all of them are known. */
  List<InputFile> of(InputSplit split) {
    List<Path> paths = new ArrayList<>(endsOf(List.of(split)).keySet());
    return files.keySet().containsAll(paths) ? paths.stream().map(files::get).toList() : List.of();
  }

  /** Returns whether each file is as long as its splits say, and so was not changed in between. */
  boolean matchSplitLengths() {
    return ends.entrySet().stream().allMatch(end -> fits(files.get(end.getKey()), end.getValue()));
  }

  private static boolean fits(@Nullable InputFile file, long end) {
    return file != null && file.length() == end;
  }

  /** Throws unless splits that were made again cover the same bytes. */
  void checkSameAs(List<InputSplit> again) throws InputChangedException {
    Map<Path, Long> later = endsOf(again);
    for (Map.Entry<Path, Long> end : ends.entrySet()) {
      if (!Objects.equals(later.get(end.getKey()), end.getValue())) {
        throw new InputChangedException(end.getKey(), "was changed");
      }
    }
  }

  /** A user's reader does not stop at the listed length, so the files must not even have grown. */
  static void verify(List<InputFile> files, Configuration conf) throws IOException {
    for (InputFile file : files) {
      Path path = Locations.qualify(file.path(), conf);
      FileVersions.verify(file, RawFile.locate(path, conf), conf);
      if (pin(file.path(), conf).filter(now -> now.length() == file.length()).isEmpty()) {
        throw new InputChangedException(path, "was changed");
      }
    }
  }

  /** Returns nothing for a path that is no file: an InputFormat may mean anything by it. */
  private static Optional<InputFile> pin(Path path, Configuration conf) throws IOException {
    PathEntry entry;
    try {
      entry = PathEntry.of(Locations.qualify(path, conf), conf);
    } catch (FileNotFoundException | UnsupportedFileSystemException e) {
      return Optional.empty();
    }
    if (entry.isFolder()) {
      return Optional.empty();
    }
    InputFile file = entry.pin("");
    if (file.version().beingWritten()) {
      throw InputChangedException.ofOpenFile(
          entry.path(), "an InputFormat of your own would miss its end");
    }
    return Optional.of(new InputFile(path, "", file.length(), file.version()));
  }

  private static SortedMap<Path, Long> endsOf(List<InputSplit> splits) {
    SortedMap<Path, Long> ends = new TreeMap<>();
    for (InputSplit split : splits) {
      if (split instanceof FileSplit range) {
        ends.merge(range.getPath(), range.getStart() + range.getLength(), Math::max);
      } else if (split instanceof CombineFileSplit ranges) {
        for (int i = 0; i < ranges.getNumPaths(); i++) {
          ends.merge(ranges.getPath(i), ranges.getOffset(i) + ranges.getLength(i), Math::max);
        }
      }
    }
    return ends;
  }
}
