package io.shardwright.internal.build.output;

import java.io.IOException;

/** A schema, a term or a shard is beyond what a {@link ShardFormat} can hold. */
public final class FormatLimitException extends IOException {
  private static final long serialVersionUID = 1;

  public FormatLimitException(String message) {
    super(message);
  }
}
