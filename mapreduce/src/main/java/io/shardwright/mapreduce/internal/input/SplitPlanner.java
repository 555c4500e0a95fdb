package io.shardwright.mapreduce.internal.input;

import io.shardwright.internal.fs.ResolvedPath;
import io.shardwright.mapreduce.internal.input.DocumentSplit.Piece;
import io.shardwright.mapreduce.internal.input.io.FileVersions;
import io.shardwright.mapreduce.internal.input.io.RawFile;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;

/**
 * Cuts large files into ranges and groups small ones. The result depends on the files and settings
 * alone, so that every host builds the same bytes. Only files large enough to be cut are opened.
 */
final class SplitPlanner {
  /** A file a little over the split size is not worth a second task. */
  private static final double SLOP = 1.1;

  /** What opening a file costs, as the bytes that could be indexed in that time. */
  private static final long FILE_WEIGHT = 4 << 10;

  private static final int COMPRESSED_WEIGHT = 4;

  private SplitPlanner() {}

  static List<DocumentSplit> plan(InputListing listing, Configuration conf) throws IOException {
    InputOptions options = InputOptions.from(conf);
    if (options.inputFormatClass().isPresent()) {
      return ForeignInput.plan(conf);
    }
    long size = options.splitSize(conf);
    List<InputFile> large =
        listing.files().stream().filter(file -> weight(file) > size * SLOP).toList();
    List<Inspection> inspections = Parallel.map(large, file -> Inspection.of(file, conf, options));
    Set<InputFile> splittable =
        inspections.stream()
            .filter(Inspection::splittable)
            .map(Inspection::file)
            .collect(Collectors.toSet());

    List<List<Piece>> groups = new ArrayList<>();
    long room = 0;
    for (InputFile file : listing.files()) {
      if (splittable.contains(file)) {
        cut(file, Math.max(1, size / expansion(file)), groups);
        room = 0;
        continue;
      }
      Piece whole = new Piece(file, 0, file.length());
      long weight = weight(whole);
      if (weight > room) {
        groups.add(new ArrayList<>());
        room = size;
      }
      groups.get(groups.size() - 1).add(whole);
      room -= weight;
    }

    List<String[]> hosts = Parallel.map(groups, group -> hosts(group.get(0), conf));
    return IntStream.range(0, groups.size())
        .mapToObj(i -> new DocumentSplit(i, groups.get(i), hosts.get(i)))
        .toList();
  }

  static long weight(Piece piece) {
    return Math.max(FILE_WEIGHT, piece.length() * expansion(piece.file()));
  }

  private static long weight(InputFile file) {
    return file.length() * expansion(file);
  }

  private static int expansion(InputFile file) {
    return FormatDetector.hasCompressedName(file.path().getName()) ? COMPRESSED_WEIGHT : 1;
  }

  private static void cut(InputFile file, long size, List<List<Piece>> groups) {
    long start = 0;
    for (; file.length() - start > size * SLOP; start += size) {
      groups.add(List.of(new Piece(file, start, start + size)));
    }
    groups.add(List.of(new Piece(file, start, file.length())));
  }

  private static String[] hosts(Piece piece, Configuration conf) throws IOException {
    ResolvedPath file = RawFile.locate(piece.file().path(), conf);
    try {
      BlockLocation[] blocks =
          file.fileSystem().getFileBlockLocations(file.path(), piece.start(), 1);
      return blocks == null || blocks.length == 0 ? new String[0] : blocks[0].getHosts();
    } catch (FileNotFoundException e) {
      throw FileVersions.vanished(piece.file().path());
    }
  }
}
