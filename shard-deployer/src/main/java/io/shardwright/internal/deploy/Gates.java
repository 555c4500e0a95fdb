package io.shardwright.internal.deploy;

import io.shardwright.internal.shard.Manifest;
import io.shardwright.internal.shard.ShardSet;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The gates that every deploy passes unless it is told otherwise. */
public final class Gates {
  private Gates() {}

  /** The build has finished, and each native shard opens with the documents that it should have. */
  public static Gate complete() {
    return new Gate() {
      @Override
      public void checkBuild(Build build) throws IOException {
        // Content may be made by hand, so only the traces of a Hadoop job count against it.
        boolean fromJob =
            build.folder().has(Manifest.FILE_NAME) || build.folder().has("_temporary");
        if (fromJob && !build.folder().has(ShardSet.SUCCESS_FILE)) {
          throw Gate.refusal(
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
      public void checkReplacing(Build build, VersionRecord current) throws IOException {
        BigDecimal before = BigDecimal.valueOf(current.documents());
        BigDecimal lost = before.subtract(BigDecimal.valueOf(build.manifest().documents()));
        if (lost.compareTo(before.multiply(share)) > 0) {
          BigDecimal percent = lost.movePointRight(2).divide(before, 0, RoundingMode.CEILING);
          throw Gate.refusal(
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
      public void checkReplacing(Build build, VersionRecord current) throws IOException {
        if (build.report().started().isBefore(current.buildStarted())) {
          throw Gate.refusal(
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
}
