package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.prune.PrunePlan;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.util.Durations;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.time.Duration;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "shardwright prune --store STORE --name NAME --keep N [OPTIONS]",
    description = "Remove old versions and abandoned uploads.",
    footer =
        "  shardwright prune --store hdfs:///stores --name books --keep 3 --grace 12h --dry-run")
final class PruneCommand implements Subcommand {
  @Mixin final StoreOptions target = new StoreOptions();

  @Option(
      names = "--keep",
      paramLabel = "N",
      required = true,
      order = 600,
      description = "Versions to keep: the current one, and those that were current last.")
  int keep;

  @Option(
      names = "--grace",
      paramLabel = "TIME",
      order = 601,
      description =
          "Spare what was current or written to within this time, such as 0, 30m or 2d. Default: ${DEFAULT-VALUE}.")
  String grace = "1h";

  @Option(names = "--dry-run", order = 602, description = "Only say what would be removed.")
  boolean dryRun;

  @Override
  public void run(Context context) throws IOException {
    if (keep < 1) {
      throw new UsageException("--keep must be at least 1: the current version always stays.");
    }
    Duration period = period();
    try (Store store = target.open(context)) {
      PrunePlan plan = dryRun ? Pruner.plan(store, keep, period) : Pruner.run(store, keep, period);
      for (PrunePlan.PruneItem item : plan.items()) {
        String subject = item.what() + " (" + item.folder() + ")";
        context
            .out()
            .println(
                item.isRemoved()
                    ? (dryRun ? "Would remove " : "Removed ") + subject + "."
                    : "Kept " + subject + ": " + item.keptBecause() + ".");
        for (Path foreign : item.foreign()) {
          context.out().println("Kept " + Locations.describe(foreign) + ": no manifest lists it.");
        }
      }
      long removed = plan.items().stream().filter(PrunePlan.PruneItem::isRemoved).count();
      if (removed == 0) {
        context.out().println("Nothing to remove.");
      }
      context.export("removed", dryRun ? 0 : removed);
    }
  }

  private Duration period() {
    // Who writes 12 hardly means seconds, and what is pruned is gone.
    if (grace.matches("[0-9.]+") && !grace.equals("0")) {
      throw new UsageException(
          "--grace needs a unit here, as in " + grace + "m or " + grace + "h.");
    }
    return UsageException.check(() -> Durations.parse("--grace", grace));
  }
}
