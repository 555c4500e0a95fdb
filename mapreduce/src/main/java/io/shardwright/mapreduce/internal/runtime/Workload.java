package io.shardwright.mapreduce.internal.runtime;

import io.shardwright.mapreduce.internal.input.DocumentSplit;
import java.util.List;

/**
 * What a runner needs to know of a build.
 *
 * @param taskPerSplit whether each split is to be a map task of its own
 * @param predictable whether the time of a task follows from its bytes, as no user's code runs in
 *     it
 * @param nativeShards whether reducers only merge runs, and convert nothing
 * @param baseBytes the size of the index that the build starts from; 0 if there is none
 * @param mapBudget the memory at which a mapper emits its runs
 * @param reduceBudget the memory at which a reducer writes to its disk
 */
public record Workload(
    List<DocumentSplit> splits,
    boolean taskPerSplit,
    boolean predictable,
    int shards,
    boolean nativeShards,
    long baseBytes,
    long mapBudget,
    long reduceBudget) {
  /** Returns the mappers' work, in bytes of plain input. */
  public long weight() {
    return splits.stream().mapToLong(DocumentSplit::weight).sum();
  }
}
