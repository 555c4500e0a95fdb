package io.shardwright.internal.serve.api;

import java.util.List;

/**
 * What a backend found, and where.
 *
 * @param missingShards the shards that did not contribute; none unless the caller allowed it
 */
public record Versioned<T>(T value, long version, List<String> missingShards) {
  public Versioned(T value, long version) {
    this(value, version, List.of());
  }
}
