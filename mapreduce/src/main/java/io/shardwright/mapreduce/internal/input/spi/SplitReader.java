package io.shardwright.mapreduce.internal.input.spi;

import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.Closeable;
import java.io.IOException;

/** Reads the records of a split, in a task or on the client. */
public interface SplitReader extends Closeable {
  /** Moves to the next record, good or bad, and returns false at the end. */
  boolean next() throws IOException;

  /** Returns the one instance that each call of {@link #next} fills. */
  InputRecord record();

  /** Returns the share of the split that has been read. */
  float progress() throws IOException;
}
