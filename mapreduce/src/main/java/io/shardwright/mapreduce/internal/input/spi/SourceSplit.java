package io.shardwright.mapreduce.internal.input.spi;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * A split of an {@link InputSource}, with all that a task needs to read it. A task makes it with
 * its constructor without parameters. The same input must serialize to the same bytes.
 */
public interface SourceSplit extends Writable {
  /** Returns the bytes that it reads, as they are stored. */
  long length();

  /** Returns an estimate of the work, in bytes of plain input. */
  default long weight() {
    return length();
  }

  /** Returns the hosts that hold its data. They need not be serialized. */
  List<String> hosts();

  /** Returns false if it may read data that can change without changing its serialized form. */
  default boolean isPinned() {
    return true;
  }

  SplitReader open(TaskAttemptContext context) throws IOException;
}
