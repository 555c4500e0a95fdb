package io.shardwright.mapreduce.internal.input.custom;

import io.shardwright.mapreduce.internal.input.io.FileRange;
import io.shardwright.mapreduce.internal.input.io.FileSystemCalls;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.spi.InputSource;
import io.shardwright.mapreduce.internal.input.spi.InputSurvey;
import io.shardwright.mapreduce.internal.input.spi.SourceSplit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.util.ReflectionUtils;

/** The records of a user's own InputFormat. */
public final class InputFormatSource implements InputSource {
  private final List<Path> paths;
  private final Configuration conf;

  public InputFormatSource(List<Path> paths, Configuration conf) {
    this.paths = List.copyOf(paths);
    this.conf = conf;
  }

  @Override
  public List<InputFile> files() {
    return List.of();
  }

  @Override
  public InputSurvey survey() {
    String name = InputOptions.from(conf).inputFormatClass().orElseThrow();
    return new InputSurvey(Map.of(name, 0), Optional.empty());
  }

  /** Returns its splits: by path and offset if they are ranges of files, else in its own order. */
  @Override
  public List<SourceSplit> planSplits(long splitSize) throws IOException {
    Job job = Job.getInstance(conf);
    FileInputFormat.setInputPaths(job, paths.toArray(Path[]::new));
    try {
      List<InputSplit> planned = new ArrayList<>(create(conf).getSplits(job));
      PinnedFiles pinned = new PinnedFiles(planned, conf);
      if (!pinned.matchSplitLengths()) {
        // Either the format leaves out the ends of files, or one has just changed.
        pinned.checkSameAs(create(conf).getSplits(job));
      }
      boolean files = planned.stream().allMatch(FileSplit.class::isInstance);
      if (files) {
        planned.sort(
            Comparator.comparing(
                FileSplit.class::cast,
                Comparator.comparing((FileSplit split) -> split.getPath().toString())
                    .thenComparingLong(FileSplit::getStart)));
      }
      List<SourceSplit> splits = new ArrayList<>();
      for (InputSplit split : planned) {
        Path path = files ? ((FileSplit) split).getPath() : new Path("split-" + splits.size());
        long start = files ? ((FileSplit) split).getStart() : 0;
        long end = start + split.getLength();
        FileRange range =
            new FileRange(new InputFile(path, path.toUri().getPath(), end), start, end);
        splits.add(new InputFormatSplit(split, range, pinned.of(split)));
      }
      return splits;
    } catch (InterruptedException e) {
      throw FileSystemCalls.interrupted();
    }
  }

  static InputFormat<?, ?> create(Configuration conf) throws InputException {
    String name = InputOptions.from(conf).inputFormatClass().orElseThrow();
    try {
      Class<?> type = conf.getClassByName(name);
      if (!InputFormat.class.isAssignableFrom(type)) {
        throw new InputException(
            "The class "
                + name
                + " does not extend "
                + InputFormat.class.getName()
                + ". Name one that does.");
      }
      return (InputFormat<?, ?>) ReflectionUtils.newInstance(type, conf);
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "The InputFormat " + name + " was not found. Add its jar with -libjars.", e);
    } catch (RuntimeException | LinkageError e) {
      throw new InputException(
          "The InputFormat " + name + " cannot be created: " + BadRecordException.describe(e) + ".",
          e);
    }
  }
}
