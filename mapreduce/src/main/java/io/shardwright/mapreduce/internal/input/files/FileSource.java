package io.shardwright.mapreduce.internal.input.files;

import io.shardwright.deployer.internal.fs.ResolvedPath;
import io.shardwright.mapreduce.internal.input.format.FileFormats;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.FileRange;
import io.shardwright.mapreduce.internal.input.io.FileSystemCalls;
import io.shardwright.mapreduce.internal.input.io.FileVersions;
import io.shardwright.mapreduce.internal.input.io.RawFile;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import io.shardwright.mapreduce.internal.input.spi.InputSource;
import io.shardwright.mapreduce.internal.input.spi.InputSurvey;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;

/**
 * Files that are each read in their own format. Large ones are cut into ranges and small ones are
 * grouped. That depends on the files and settings alone, so that every host builds the same bytes.
 * Only files large enough to be cut are opened for it.
 */
public final class FileSource implements InputSource {
  /** A file a little over the split size is not worth a second split. */
  private static final double SLOP = 1.1;

  private static final int MAX_SURVEYED_FILES = 500;

  private final List<InputFile> files;
  private final Configuration conf;
  private final InputOptions options;

  /** What the start of a file tells. */
  private record Inspection(String description, boolean splittable, Optional<FieldTypes> types) {}

  public FileSource(List<InputFile> files, Configuration conf) {
    this.files = List.copyOf(files);
    this.conf = conf;
    options = InputOptions.from(conf);
  }

  @Override
  public List<InputFile> files() {
    return files;
  }

  @Override
  public List<FilesSplit> planSplits(long size) throws IOException {
    List<InputFile> large =
        files.stream()
            .filter(file -> file.length() * FileRange.expansion(file) > size * SLOP)
            .toList();
    List<Inspection> inspections = FileSystemCalls.map(large, this::inspect);
    Set<InputFile> splittable =
        IntStream.range(0, large.size())
            .filter(i -> inspections.get(i).splittable)
            .mapToObj(large::get)
            .collect(Collectors.toSet());
    List<List<FileRange>> groups = new ArrayList<>();
    long room = 0;
    for (InputFile file : files) {
      if (splittable.contains(file)) {
        cut(file, Math.max(1, size / FileRange.expansion(file)), groups);
        room = 0;
        continue;
      }
      FileRange whole = new FileRange(file, 0, file.length());
      long weight = whole.weight();
      if (weight > room) {
        groups.add(new ArrayList<>());
        room = size;
      }
      groups.get(groups.size() - 1).add(whole);
      room -= weight;
    }
    return FileSystemCalls.map(groups, group -> new FilesSplit(group, hosts(group.get(0))));
  }

  @Override
  public InputSurvey survey() throws IOException {
    int count = Math.min(files.size(), MAX_SURVEYED_FILES);
    List<InputFile> sample =
        IntStream.range(0, count)
            .mapToObj(i -> files.get((int) (i * (files.size() - 1L) / Math.max(1, count - 1))))
            .toList();
    return InputSurvey.of(
        FileSystemCalls.map(sample, this::inspect).stream()
            .map(file -> new InputSurvey(Map.of(file.description, 1), file.types))
            .toList());
  }

  private Inspection inspect(InputFile file) throws IOException {
    RawFile raw = new RawFile(file, conf);
    try (FileContent content = new FileContent(raw, options)) {
      content.inspect();
      if (content.isEmpty()) {
        return new Inspection("empty", false, Optional.of(new FieldTypes()));
      }
      FileFormat format = FileFormats.of(content);
      // If its header is bad, one task is to say so, and not every split.
      FormatReader reader = format.open(content, new SplitRange(content, 0, Long.MAX_VALUE));
      String description = format.describe(content, reader).description();
      return new Inspection(description, format.canSplit(content), reader.declaredTypes());
    } catch (IOException | BadRecordException e) {
      raw.throwIfFailed();
      return new Inspection(Detection.UNREADABLE.description(), false, Optional.empty());
    } catch (RuntimeException e) {
      throw InputException.ofBug(file.path(), e);
    }
  }

  private static void cut(InputFile file, long size, List<List<FileRange>> groups) {
    long start = 0;
    for (; file.length() - start > size * SLOP; start += size) {
      groups.add(List.of(new FileRange(file, start, start + size)));
    }
    groups.add(List.of(new FileRange(file, start, file.length())));
  }

  private List<String> hosts(FileRange range) throws IOException {
    ResolvedPath file = RawFile.locate(range.file().path(), conf);
    try {
      BlockLocation[] blocks =
          file.fileSystem().getFileBlockLocations(file.path(), range.start(), 1);
      return blocks == null || blocks.length == 0 ? List.of() : List.of(blocks[0].getHosts());
    } catch (FileNotFoundException e) {
      throw FileVersions.vanished(range.file().path());
    }
  }
}
