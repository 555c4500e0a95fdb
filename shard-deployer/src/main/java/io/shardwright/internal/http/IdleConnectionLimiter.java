package io.shardwright.internal.http;

import io.netty.channel.Channel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The connections whose clients are to move next: to send, or to read. When they are too many, or
 * hold too much memory, the one that has waited longest is closed. So slow clients push out each
 * other, and never a prompt one.
 */
final class IdleConnectionLimiter {
  private record Seat(long since, long bytes) {}

  private final HttpLimits limits;
  private final long memory;
  private final Map<Channel, Seat> seats = new LinkedHashMap<>();
  private long bytes;

  IdleConnectionLimiter(HttpLimits limits, long memory) {
    this.limits = limits;
    this.memory = memory;
  }

  /** Starts a connection's clock. */
  synchronized void enter(Channel channel) {
    leave(channel);
    if (channel.isOpen()) {
      seats.put(channel, new Seat(System.nanoTime(), 0));
      evict();
    }
  }

  /** Counts memory that is held for a waiting connection. Its clock runs on. */
  synchronized void charge(Channel channel, long more) {
    Seat seat = seats.get(channel);
    if (seat != null) {
      seats.put(channel, new Seat(seat.since(), seat.bytes() + more));
      bytes += more;
      evict();
    }
  }

  synchronized void leave(Channel channel) {
    Seat seat = seats.remove(channel);
    bytes -= seat == null ? 0 : seat.bytes();
  }

  synchronized void evict() {
    long now = System.nanoTime();
    while (!seats.isEmpty()) {
      Map.Entry<Channel, Seat> oldest = seats.entrySet().iterator().next();
      boolean late = now - oldest.getValue().since() > limits.patience().toNanos();
      if (late || seats.size() > limits.connections()) {
        dismiss(oldest.getKey());
      } else if (bytes <= memory || !dismissOldestHolder()) {
        return;
      }
    }
  }

  /** Spares a last holder, so that one answer may be larger than the whole allowance. */
  private boolean dismissOldestHolder() {
    List<Channel> holders =
        seats.entrySet().stream()
            .filter(seat -> seat.getValue().bytes() > 0)
            .map(Map.Entry::getKey)
            .limit(2)
            .toList();
    if (holders.size() < 2) {
      return false;
    }
    dismiss(holders.get(0));
    return true;
  }

  private void dismiss(Channel channel) {
    leave(channel);
    channel.eventLoop().execute(() -> ConnectionHandler.close(channel));
  }
}
