package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.IndexLocation;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name an index in a store. A picocli mixin. */
final class StoreOptions {
  @Option(
      names = "--store",
      paramLabel = "STORE",
      order = 500,
      description = "The store: a folder on HDFS or the local disk.")
  @Nullable String store;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      order = 501,
      description = "The index's name in the store.")
  @Nullable String name;

  boolean isGiven() {
    return store != null || name != null;
  }

  Store open(Context context) throws IOException {
    String indexName = name;
    if (store == null || indexName == null) {
      throw new UsageException("Give both --store STORE and --name NAME.");
    }
    Store opened =
        Store.open(
            context.path(store),
            UsageException.check(() -> Store.requireValidName(indexName)),
            context.configuration());
    Folder parent = new Folder(opened.root().volume(), opened.root().path().getParent());
    if (IndexLocation.isDeployedName(parent)) {
      opened.close();
      throw new UsageException(
          "%s is an index in a store. Leave '%s' out of --store, and give it as --name."
              .formatted(parent, parent.path().getName()));
    }
    return opened;
  }
}
