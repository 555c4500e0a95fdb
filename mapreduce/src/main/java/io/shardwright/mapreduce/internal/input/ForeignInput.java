package io.shardwright.mapreduce.internal.input;

import io.shardwright.mapreduce.internal.input.DocumentSplit.Piece;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.util.ReflectionUtils;

/** A user's own InputFormat, and its splits wrapped in ours. */
final class ForeignInput {
  private ForeignInput() {}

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

  /** Returns its splits: by path and offset if they are ranges of files, else in its own order. */
  static List<DocumentSplit> plan(Configuration conf) throws IOException {
    Job job = Job.getInstance(conf);
    FileInputFormat.setInputPaths(job, InputListing.paths(conf).toArray(Path[]::new));
    try {
      List<InputSplit> foreign = new ArrayList<>(create(conf).getSplits(job));
      ForeignFiles pinned = new ForeignFiles(foreign, conf);
      if (!pinned.fitTheirSplits()) {
        // Either the format leaves out the ends of files, or one has just changed.
        pinned.checkSameAs(create(conf).getSplits(job));
      }
      boolean files = foreign.stream().allMatch(FileSplit.class::isInstance);
      if (files) {
        foreign.sort(
            Comparator.comparing(
                FileSplit.class::cast,
                Comparator.comparing((FileSplit split) -> split.getPath().toString())
                    .thenComparingLong(FileSplit::getStart)));
      }
      List<DocumentSplit> splits = new ArrayList<>();
      Map<Path, Integer> ordinals = new HashMap<>();
      for (InputSplit split : foreign) {
        Path path = files ? ((FileSplit) split).getPath() : new Path("split-" + splits.size());
        long start = files ? ((FileSplit) split).getStart() : 0;
        ordinals.putIfAbsent(path, ordinals.size());
        long end = start + split.getLength();
        Piece piece =
            new Piece(
                new InputFile(ordinals.get(path), path, path.toUri().getPath(), end), start, end);
        String[] hosts = Objects.requireNonNullElse(split.getLocations(), new String[0]);
        splits.add(
            new DocumentSplit(
                splits.size(), List.of(piece), hosts, serialize(split), pinned.of(split)));
      }
      return splits;
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static byte[] serialize(InputSplit split) throws IOException {
    if (!(split instanceof Writable writable)) {
      throw new InputException(
          "The split class " + split.getClass().getName() + " must implement Writable.");
    }
    DataOutputBuffer out = new DataOutputBuffer();
    Text.writeString(out, split.getClass().getName());
    writable.write(out);
    return Arrays.copyOf(out.getData(), out.getLength());
  }

  static InputSplit deserialize(byte[] bytes, Configuration conf) throws IOException {
    DataInputBuffer in = new DataInputBuffer();
    in.reset(bytes, bytes.length);
    String name = Text.readString(in);
    try {
      InputSplit split =
          ReflectionUtils.newInstance(conf.getClassByName(name).asSubclass(InputSplit.class), conf);
      ((Writable) split).readFields(in);
      return split;
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "The split class " + name + " was not found. Add its jar with -libjars.", e);
    }
  }

  static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("Interrupted while reading the input");
  }
}
