package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.net.UnknownHostException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds the store of a node, which must start even while the store cannot be reached. */
final class StoreLocator {
  private StoreLocator() {}

  /** In many networks the name of a server that is down is unknown, and Hadoop makes no client. */
  static Folder locate(Context context, String argument) throws IOException {
    Configuration configuration = context.configuration();
    try {
      return Folder.of(context.path(argument), configuration);
    } catch (IOException | UsageException e) {
      if (!isUnknownHost(e) || !new Path(argument).isAbsolute()) {
        throw e;
      }
      Path root = new Path("/");
      return Folder.of(
          new Path(argument).makeQualified(FileSystem.getDefaultUri(configuration), root),
          configuration);
    }
  }

  private static boolean isUnknownHost(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof UnknownHostException || isUnknownHost(failure.getCause()));
  }
}
