package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.store.upload.Rollback;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "shardwright rollback --store STORE --name NAME [--to VERSION]",
    description = "Make an earlier version current again.",
    footer = {
      "  shardwright rollback --store hdfs:///stores --name books",
      "  shardwright rollback --store hdfs:///stores --name books --to 12"
    })
final class RollbackCommand implements Subcommand {
  @Mixin final StoreOptions target = new StoreOptions();

  @Option(
      names = "--to",
      paramLabel = "VERSION",
      order = 600,
      description = "Any kept version. Default: the one that the current version replaced.")
  @Nullable Long version;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    try (Store store = target.open(context)) {
      Deployer.DeployResult result =
          Rollback.run(store, version == null ? OptionalLong.empty() : OptionalLong.of(version));
      context
          .out()
          .println(
              "Version "
                  + result.version().number()
                  + " of "
                  + store.root()
                  + (result.changed()
                      ? " is current again."
                      : " is already current. Nothing changed."));
      DeployOptions.export(context, result);
    }
  }
}
