package io.shardwright.deployer.internal.store.upload;

/** Receives the progress of a deploy, on any of its threads. */
public interface DeployListener {
  /** Tells how many of the shards' bytes are at the destination. */
  default void uploaded(long bytes, long total) {}

  /** Tells of something that the user should know, though it is no failure. */
  default void note(String sentence) {}
}
