package io.shardwright.deployer.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdleConnectionLimiterTest {
  private final IdleConnectionLimiter idleConnections =
      new IdleConnectionLimiter(HttpLimits.DEFAULT, 100);

  private EmbeddedChannel holding(long bytes) {
    EmbeddedChannel channel = new EmbeddedChannel();
    idleConnections.markIdle(channel);
    idleConnections.addBytes(channel, bytes);
    return channel;
  }

  @Test
  void memoryIsTakenFromTheOldestHolderButNeverFromTheLast() {
    List<EmbeddedChannel> channels = List.of(holding(0), holding(60), holding(30), holding(30));
    channels.forEach(EmbeddedChannel::runPendingTasks);
    assertThat(channels).map(EmbeddedChannel::isOpen).containsExactly(true, false, true, true);

    EmbeddedChannel huge = holding(1000);
    channels.forEach(EmbeddedChannel::runPendingTasks);
    huge.runPendingTasks();
    assertThat(channels).map(EmbeddedChannel::isOpen).containsExactly(true, false, false, false);
    assertThat(huge.isOpen()).isTrue();
  }
}
