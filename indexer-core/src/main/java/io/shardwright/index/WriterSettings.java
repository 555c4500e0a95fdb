package io.shardwright.index;

import static java.util.Objects.requireNonNull;

import io.shardwright.merge.MergePolicy;
import io.shardwright.merge.TieredMergePolicy;

/**
 * How a writer flushes, merges and keeps commits. Immutable; {@code with} methods return a copy.
 */
public final class WriterSettings {
  private static final long MAX_BUFFER_BYTES = 2L << 30;

  final long bufferBytes;
  final int bufferDocuments;
  final MergePolicy mergePolicy;
  final int mergeThreads;
  final CommitPolicy commitPolicy;

  private WriterSettings(
      long bufferBytes,
      int bufferDocuments,
      MergePolicy mergePolicy,
      int mergeThreads,
      CommitPolicy commitPolicy) {
    this.bufferBytes = bufferBytes;
    this.bufferDocuments = bufferDocuments;
    this.mergePolicy = requireNonNull(mergePolicy, "mergePolicy");
    this.mergeThreads = mergeThreads;
    this.commitPolicy = requireNonNull(commitPolicy, "commitPolicy");
  }

  /** Returns settings that flush at 64 MB, merge serially by tiers, and keep the last commit. */
  public static WriterSettings defaults() {
    return new WriterSettings(
        64 << 20, Integer.MAX_VALUE, new TieredMergePolicy(), 0, CommitPolicy.keepLast());
  }

  /**
   * Sets the memory, over all threads, at which buffered changes are flushed: at most 2 GB. While
   * they are written, other threads may buffer as much again, and then wait.
   */
  public WriterSettings withBufferBytes(long bytes) {
    if (bytes < 1 || bytes > MAX_BUFFER_BYTES) {
      throw new IllegalArgumentException("The buffer takes 1 byte to 2 GB, not " + bytes);
    }
    return new WriterSettings(bytes, bufferDocuments, mergePolicy, mergeThreads, commitPolicy);
  }

  /** Sets a number of buffered documents at which they are flushed, however small they are. */
  public WriterSettings withBufferDocuments(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The buffer takes at least 1 document, not " + count);
    }
    return new WriterSettings(bufferBytes, count, mergePolicy, mergeThreads, commitPolicy);
  }

  /** Sets which segments are merged, and when. */
  public WriterSettings withMergePolicy(MergePolicy policy) {
    return new WriterSettings(bufferBytes, bufferDocuments, policy, mergeThreads, commitPolicy);
  }

  /**
   * Sets how many threads merge in the background. With 0, merging is serial: the call that made a
   * merge due runs it, and the same calls from one thread always give the same files.
   */
  public WriterSettings withMergeThreads(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("The number of threads cannot be " + count);
    }
    return new WriterSettings(bufferBytes, bufferDocuments, mergePolicy, count, commitPolicy);
  }

  /** Sets which older commits stay. */
  public WriterSettings withCommitPolicy(CommitPolicy policy) {
    return new WriterSettings(bufferBytes, bufferDocuments, mergePolicy, mergeThreads, policy);
  }
}
