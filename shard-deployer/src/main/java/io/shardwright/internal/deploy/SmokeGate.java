package io.shardwright.internal.deploy;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.fs.Failures;
import io.shardwright.internal.shard.ShardSet;
import io.shardwright.queryparser.QueryParser;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.SearchLimitException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Queries that must find something in a build. They run as {@code search} would run them. */
public record SmokeGate(List<Probe> probes) implements Gate {
  /** A query in the classic syntax, and the fewest hits that will do. */
  public record Probe(String query, long minimum) {}

  private static final String OVERRIDE = "change that --smoke or add --force";

  @Override
  public void checkBuild(Build build) throws IOException {
    try (IndexReader reader = ShardSet.open(build.folder()).openReader()) {
      IndexSearcher searcher = new IndexSearcher(reader);
      for (Probe probe : probes) {
        long hits = count(searcher, probe, build);
        if (hits < probe.minimum()) {
          throw Gate.refusal(
              build,
              "the smoke query '"
                  + probe.query()
                  + "' has "
                  + hits
                  + " hits, and needs "
                  + probe.minimum(),
              OVERRIDE);
        }
      }
    }
  }

  @Override
  public List<String> refusals(Optional<VersionRecord> current) {
    return probes.stream()
        .filter(probe -> probe.minimum() > 0)
        .map(
            probe ->
                "has %s for '%s'"
                    .formatted(
                        probe.minimum() == 1 ? "no hit" : "fewer than " + probe.minimum() + " hits",
                        probe.query()))
        .toList();
  }

  private static long count(IndexSearcher searcher, Probe probe, Build build) throws IOException {
    try {
      return searcher.count(new QueryParser(searcher.schema()).parse(probe.query()));
    } catch (IllegalArgumentException | SearchLimitException e) {
      throw Gate.refusal(
          build,
          "the smoke query '" + probe.query() + "' cannot run: " + Failures.reason(e),
          OVERRIDE);
    }
  }
}
