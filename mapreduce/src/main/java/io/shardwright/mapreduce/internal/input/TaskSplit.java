package io.shardwright.mapreduce.internal.input;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;

/**
 * The splits that one map task indexes in turn. Each is indexed by itself, so how splits are
 * grouped into tasks has no effect on the index.
 */
public final class TaskSplit extends InputSplit implements Writable {
  private static final int MOST_HOSTS = 3;

  private List<DocumentSplit> splits;

  /** For Hadoop, which then calls {@link #readFields}. */
  public TaskSplit() {
    this(List.of());
  }

  public TaskSplit(List<DocumentSplit> splits) {
    this.splits = splits.stream().sorted(Comparator.comparingInt(DocumentSplit::ordinal)).toList();
  }

  /** Groups splits into at most so many tasks of about equal work, those of one host together. */
  public static List<TaskSplit> pack(List<DocumentSplit> splits, int tasks) {
    if (tasks >= splits.size()) {
      return splits.stream().map(split -> new TaskSplit(List.of(split))).toList();
    }
    List<DocumentSplit> byHost =
        splits.stream().sorted(Comparator.comparing(TaskSplit::firstHost)).toList();
    long left = splits.stream().mapToLong(DocumentSplit::weight).sum();
    List<TaskSplit> packed = new ArrayList<>();
    for (int from = 0, to; from < byHost.size(); from = to) {
      int tasksLeft = tasks - packed.size();
      long weight = byHost.get(from).weight();
      for (to = from + 1; to <= byHost.size() - tasksLeft; to++) {
        if (tasksLeft > 1 && weight + byHost.get(to).weight() / 2 > left / tasksLeft) {
          break;
        }
        weight += byHost.get(to).weight();
      }
      packed.add(new TaskSplit(byHost.subList(from, to)));
      left -= weight;
    }
    return packed;
  }

  /** Returns the splits, in input order. */
  public List<DocumentSplit> splits() {
    return splits;
  }

  /** Returns the task's work, in bytes of plain input. */
  public long weight() {
    return splits.stream().mapToLong(DocumentSplit::weight).sum();
  }

  @Override
  public long getLength() {
    return splits.stream().mapToLong(DocumentSplit::length).sum();
  }

  /** Returns the hosts that have the most of the task's bytes. */
  @Override
  public String[] getLocations() {
    Map<String, Long> bytes = new LinkedHashMap<>();
    for (DocumentSplit split : splits) {
      for (String host : split.content().hosts()) {
        bytes.merge(host, split.length(), Long::sum);
      }
    }
    return bytes.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_HOSTS)
        .map(Map.Entry::getKey)
        .toArray(String[]::new);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(splits.size());
    for (DocumentSplit split : splits) {
      split.write(out);
    }
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    splits = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      splits.add(DocumentSplit.read(in));
    }
  }

  @Override
  public String toString() {
    return splits.size() == 1 ? splits.get(0).toString() : splits.size() + " splits";
  }

  private static String firstHost(DocumentSplit split) {
    return split.content().hosts().stream().findFirst().orElse("");
  }
}
