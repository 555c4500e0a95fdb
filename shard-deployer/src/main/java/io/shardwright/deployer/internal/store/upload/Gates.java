package io.shardwright.deployer.internal.store.upload;

import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.Lineage;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.queryparser.QueryParser;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.SearchLimitException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The gates of a deploy. Each refusal names the option that overrides it. */
public final class Gates {
  /** A query in the classic syntax, and the fewest hits that will do. */
  public record SmokeQuery(String query, long minimum) {}

  private Gates() {}

  /** The build has finished, and each native shard opens with the documents that it should have. */
  public static Gate complete() {
    return new Gate() {
      @Override
      public void checkBuild(Build build) throws IOException {
        // Content may be made by hand, so only the files of a Hadoop job count against it.
        boolean fromJob =
            build.folder().has(Manifest.FILE_NAME) || build.folder().has("_temporary");
        if (fromJob && !build.folder().has(ShardSet.SUCCESS_FILE)) {
          throw refusal(
              build,
              "it has no _SUCCESS, so its job may have failed or still be running",
              "add --allow-incomplete");
        }
        if (build.manifest().outputFormat().equals(Manifest.NATIVE)) {
          ShardSet shards = ShardSet.open(build.folder());
          for (int shard = 0; shard < build.manifest().shards().size(); shard++) {
            shards.openShard(shard).close();
          }
        }
      }
    };
  }

  /** The build lacks at most a share, from 0 to 1, of the current version's documents. */
  public static Gate maxLoss(BigDecimal share) {
    return new Gate() {
      @Override
      public void checkHistory(Build build, LogEntry head) throws IOException {
        VersionRecord current = head.current();
        BigDecimal before = BigDecimal.valueOf(current.documents());
        BigDecimal lost = before.subtract(BigDecimal.valueOf(build.manifest().documents()));
        if (lost.compareTo(before.multiply(share)) > 0) {
          BigDecimal percent = lost.movePointRight(2).divide(before, 0, RoundingMode.CEILING);
          throw refusal(
              build,
              String.format(
                  Locale.ROOT,
                  "it has %,d documents where version %d has %,d, a loss of more than %s%%",
                  build.manifest().documents(),
                  current.number(),
                  current.documents(),
                  share.movePointRight(2).stripTrailingZeros().toPlainString()),
              "add --max-loss " + percent + "%");
        }
      }

      @Override
      public List<String> refusals(Optional<VersionRecord> current) {
        long before = current.map(VersionRecord::documents).orElse(0L);
        long minimum = before - BigDecimal.valueOf(before).multiply(share).longValue();
        return minimum == 0
            ? List.of()
            : List.of(String.format(Locale.ROOT, "has fewer than %,d documents", minimum));
      }
    };
  }

  /** The build did not start before the current version's, whose input would be newer. */
  public static Gate notOlder() {
    return new Gate() {
      @Override
      public void checkHistory(Build build, LogEntry head) throws IOException {
        VersionRecord current = head.current();
        if (build.report().started().isBefore(current.buildStarted())) {
          throw refusal(
              build,
              "it started at "
                  + build.report().started()
                  + ", before the build of version "
                  + current.number()
                  + " ("
                  + current.buildStarted()
                  + ")",
              "add --allow-older");
        }
      }

      @Override
      public List<String> refusals(Optional<VersionRecord> current) {
        return current.stream().map(version -> "started before " + version.buildStarted()).toList();
      }
    };
  }

  /** The current version is the build's base, or leads to it by builds that were never deployed. */
  public static Gate currentBase() {
    return new Gate() {
      @Override
      public void checkHistory(Build build, LogEntry head) throws IOException {
        Lineage lineage = Lineage.of(build);
        Optional<VersionRecord> base = lineage.nearestAmong(head.versions());
        if (!lineage.digests().isEmpty() && !base.equals(Optional.of(head.current()))) {
          throw refusal(
              build,
              "its base is %s, but version %s is current, whose changes it would undo. Build it again with the store's index as --base"
                  .formatted(
                      base.map(version -> "version " + version.number())
                          .orElse("no version of this index"),
                      head.current().number()),
              "add --allow-stale-base");
        }
      }

      @Override
      public List<String> refusals(Optional<VersionRecord> current) {
        return current.stream()
            .map(version -> "has a base other than version " + version.number())
            .toList();
      }
    };
  }

  /** Each query has enough hits in the build. They run as {@code search} would run them. */
  public static Gate smoke(List<SmokeQuery> queries) {
    return new Gate() {
      @Override
      public void checkBuild(Build build) throws IOException {
        try (IndexReader reader = ShardSet.open(build.folder()).openReader()) {
          IndexSearcher searcher = new IndexSearcher(reader);
          for (SmokeQuery query : queries) {
            requireHits(build, searcher, query);
          }
        }
      }

      @Override
      public List<String> refusals(Optional<VersionRecord> current) {
        return queries.stream()
            .filter(smoke -> smoke.minimum() > 0)
            .map(
                smoke ->
                    "has %s for '%s'"
                        .formatted(
                            smoke.minimum() == 1
                                ? "no hit"
                                : "fewer than " + smoke.minimum() + " hits",
                            smoke.query()))
            .toList();
      }
    };
  }

  private static void requireHits(Build build, IndexSearcher searcher, SmokeQuery smoke)
      throws IOException {
    String problem;
    try {
      long hits = searcher.count(new QueryParser(searcher.schema()).parse(smoke.query()));
      if (hits >= smoke.minimum()) {
        return;
      }
      problem = "has " + hits + " hits, and needs " + smoke.minimum();
    } catch (IllegalArgumentException | SearchLimitException e) {
      problem = "cannot run: " + IoErrors.reason(e);
    }
    throw refusal(
        build,
        "the smoke query '" + smoke.query() + "' " + problem,
        "change that --smoke or add --force");
  }

  private static IOException refusal(Build build, String reason, String override) {
    return new IOException(
        "Did not deploy %s: %s. To deploy it all the same, %s."
            .formatted(build.folder(), reason, override));
  }
}
