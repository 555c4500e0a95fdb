package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.ByteSize;
import io.shardwright.deployer.internal.http.HttpLimits;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.util.Durations;
import io.shardwright.deployer.internal.util.UsageException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limits of a node. A picocli mixin. */
final class LimitOptions {
  @Option(
      names = "--max-k",
      paramLabel = "N",
      order = 40,
      description = "The most hits on one page. Default: 10000.")
  private int hits = QueryLimits.DEFAULT.hits();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      order = 41,
      description = "The longest that a query may take. Default: 10s.")
  private @Nullable String seconds;

  @Option(
      names = "--max-queries",
      paramLabel = "N",
      order = 42,
      description = "Queries to run at once. Default: two for each core, at least 8.")
  private int running = QueryLimits.DEFAULT.running();

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      order = 43,
      description = "Queries that may wait for their turn. Default: 256.")
  private int waiting = QueryLimits.DEFAULT.waiting();

  @Option(
      names = "--max-request-size",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      order = 44,
      description = "The longest body of a request. Default: 1m.")
  private long bodyBytes = 1 << 20;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      order = 45,
      description = "Idle or slow connections to keep; the oldest go first. Default: 1024.")
  private int connections = HttpLimits.DEFAULT.connections();

  QueryLimits forQueries() {
    return new QueryLimits(
        within("--max-k", hits, 1),
        seconds == null ? QueryLimits.DEFAULT.time() : positiveSeconds("--time-limit", seconds),
        within("--max-queries", running, 1),
        within("--max-waiting", waiting, 0));
  }

  HttpLimits forHttp() {
    return new HttpLimits(
        within("--max-request-size", bodyBytes, 1),
        within("--max-connections", connections, 1),
        HttpLimits.DEFAULT.timeout());
  }

  static Duration positiveSeconds(String option, String text) {
    Duration duration = UsageException.check(() -> Durations.parse(option, text));
    if (duration.isZero()) {
      throw new UsageException(option + " must be more than 0.");
    }
    return duration;
  }

  private static int within(String option, long value, int least) {
    int most = 1_000_000_000;
    if (value < least || value > most) {
      throw new UsageException(
          option + " must be from " + least + " to " + most + ", not " + value + ".");
    }
    return (int) value;
  }
}
