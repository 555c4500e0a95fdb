package io.shardwright.deployer.internal.serve.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.shardwright.deployer.internal.http.BoundedExecutor;
import io.shardwright.deployer.internal.http.ServerResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A node's meters. Labels come from the list of routes and from the names in the store, never from
 * a request, so no client can make them grow.
 */
public final class Metrics {
  private static final Duration[] BUCKETS =
      IntStream.of(1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private record TimerKey(String route, int status) {}

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<TimerKey, Timer> timers = new ConcurrentHashMap<>();
  private final List<Consumer<Status>> updates = new ArrayList<>();

  public Metrics() {
    new JvmMemoryMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
    ofNode("ready", "1 if the node is ready", Status::ready);
    ofNode("store.readable", "1 if the store answers", status -> status.store().error() == null);
    ofIndex("version", "The version that is served, or 0", served(Status.Version::number));
    ofIndex("documents", "Documents that are served", served(Status.Version::documents));
    ofIndex("bytes", "The size of the version that is served", served(Status.Version::bytes));
    ofIndex(
        "current.version",
        "The version that the store asks for, or 0",
        index -> index.current() == null ? 0 : index.current());
    ofIndex("failing", "1 if the status has an error", index -> index.error() == null ? 0 : 1);
    ofIndex("replicas", "The fewest nodes that serve one of its shards", served(Metrics::replicas));
    gauge("nodes", "The nodes in each state, as this one sees them", Metrics::nodesByState);
  }

  /** Counts a response. */
  public void record(String route, int status, long nanos) {
    timers
        .computeIfAbsent(new TimerKey(route, status), this::timer)
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  /** Shows how many requests run or wait in an executor. */
  public void watch(BoundedExecutor executor) {
    Gauge.builder("shardwright.http.active", executor, BoundedExecutor::load)
        .description("Requests that run or wait")
        .tag("lane", executor.name())
        .register(registry);
  }

  synchronized ServerResponse scrape(Status status) {
    updates.forEach(update -> update.accept(status));
    return ServerResponse.of(
        200, "text/plain; version=0.0.4; charset=utf-8", registry.scrape().getBytes(UTF_8));
  }

  private Timer timer(TimerKey key) {
    return Timer.builder("shardwright.http.requests")
        .description("The time from a request's headers to its answer")
        .tags("route", key.route(), "status", Integer.toString(key.status()))
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  private void ofNode(String name, String description, Predicate<Status> value) {
    gauge(
        name,
        description,
        status -> List.of(MultiGauge.Row.of(Tags.empty(), value.test(status) ? 1 : 0)));
  }

  private void ofIndex(String name, String description, ToLongFunction<Status.Index> value) {
    gauge(
        "index." + name,
        description,
        status -> {
          List<MultiGauge.Row<?>> rows = new ArrayList<>();
          for (Status.Index index : status.indexes()) {
            rows.add(MultiGauge.Row.of(Tags.of("index", index.name()), value.applyAsLong(index)));
          }
          return rows;
        });
  }

  private void gauge(
      String name, String description, Function<Status, List<MultiGauge.Row<?>>> rows) {
    MultiGauge gauge =
        MultiGauge.builder("shardwright." + name).description(description).register(registry);
    updates.add(status -> gauge.register(rows.apply(status), true));
  }

  private static long replicas(Status.Version version) {
    return version.shards().stream()
        .mapToLong(
            shard ->
                shard.replicas().stream()
                    .filter(replica -> replica.state() == Status.State.SERVING)
                    .count())
        .min()
        .orElse(0);
  }

  private static List<MultiGauge.Row<?>> nodesByState(Status status) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    status.nodes().stream()
        .collect(Collectors.groupingBy(Status.Member::state, Collectors.counting()))
        .forEach((state, count) -> rows.add(MultiGauge.Row.of(Tags.of("state", state), count)));
    return rows;
  }

  private static ToLongFunction<Status.Index> served(Function<Status.Version, Long> value) {
    return index -> index.served().map(value).orElse(0L);
  }
}
