package io.shardwright.deployer.internal.http;

import io.netty.channel.Channel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Limits the connections that wait for their clients to send or to read. When they are too many, or
 * hold too much memory, the one that has waited longest is closed. So slow clients evict each
 * other, and never a fast one.
 */
final class IdleConnectionLimiter {
  private record IdleState(long since, long bytes) {}

  private final HttpLimits limits;
  private final long memory;
  private final Map<Channel, IdleState> idle = new LinkedHashMap<>();
  private long bytes;

  IdleConnectionLimiter(HttpLimits limits, long memory) {
    this.limits = limits;
    this.memory = memory;
  }

  /** Starts a connection's idle time. */
  synchronized void markIdle(Channel channel) {
    remove(channel);
    if (channel.isOpen()) {
      idle.put(channel, new IdleState(System.nanoTime(), 0));
      evict();
    }
  }

  /** Counts memory that is held for a waiting connection. Its idle time continues. */
  synchronized void addBytes(Channel channel, long more) {
    IdleState state = idle.get(channel);
    if (state != null) {
      idle.put(channel, new IdleState(state.since(), state.bytes() + more));
      bytes += more;
      evict();
    }
  }

  synchronized void remove(Channel channel) {
    IdleState state = idle.remove(channel);
    bytes -= state == null ? 0 : state.bytes();
  }

  synchronized void evict() {
    long now = System.nanoTime();
    while (!idle.isEmpty()) {
      Map.Entry<Channel, IdleState> oldest = idle.entrySet().iterator().next();
      boolean expired = now - oldest.getValue().since() > limits.timeout().toNanos();
      if (expired || idle.size() > limits.connections()) {
        close(oldest.getKey());
      } else if (bytes <= memory || !closeOldestWithBytes()) {
        return;
      }
    }
  }

  /** Spares the last one that holds memory, so that one response may exceed the whole limit. */
  private boolean closeOldestWithBytes() {
    List<Channel> withBytes =
        idle.entrySet().stream()
            .filter(state -> state.getValue().bytes() > 0)
            .map(Map.Entry::getKey)
            .limit(2)
            .toList();
    if (withBytes.size() < 2) {
      return false;
    }
    close(withBytes.get(0));
    return true;
  }

  private void close(Channel channel) {
    remove(channel);
    channel.eventLoop().execute(() -> ConnectionHandler.close(channel));
  }
}
