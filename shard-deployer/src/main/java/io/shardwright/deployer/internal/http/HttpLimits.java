package io.shardwright.deployer.internal.http;

import java.time.Duration;

/**
 * What clients may cost a server before any handler runs.
 *
 * @param bodyBytes the longest body of a request
 * @param connections how many may wait for their clients; beyond it the oldest is closed
 * @param timeout how long a client may take to send its next request, or to read a response
 */
public record HttpLimits(int bodyBytes, int connections, Duration timeout) {
  public static final HttpLimits DEFAULT = new HttpLimits(1 << 20, 1024, Duration.ofSeconds(60));

  /** A body is one array. */
  static final int MAX_BODY_BYTES = 1 << 30;

  static final int LINE_BYTES = 64 << 10;
  static final int HEADER_BYTES = 16 << 10;
}
