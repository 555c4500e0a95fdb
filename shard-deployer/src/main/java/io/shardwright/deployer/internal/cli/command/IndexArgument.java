package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.ResolvedIndex;
import io.shardwright.index.IndexReader;
import java.io.IOException;
import picocli.CommandLine.Parameters;

/** The first argument of the commands that read an index. A picocli mixin. */
public final class IndexArgument {
  /** Up to here, reading all of an index takes less time than starting Java did. */
  private static final long SMALL_INDEX = 32 << 20;

  @Parameters(
      index = "0",
      paramLabel = "INDEX",
      description = "A build's folder, STORE/NAME for its current version, or one shard's folder.")
  String path = "";

  /** Returns the folder as it was named, with all that others have written to it by now. */
  public Folder folder(Context context) throws IOException {
    Folder folder = Folder.of(context.path(path), context.configuration());
    folder.volume().refresh(folder.path());
    return folder;
  }

  /** Opens all shards as one index. */
  IndexReader openReader(Context context) throws IOException {
    return open(context).openReader();
  }

  /**
   * Finds the index. Searches do not verify checksums as they go, so a small index is verified now,
   * and a large one if the command trips over something.
   */
  public ResolvedIndex open(Context context) throws IOException {
    ResolvedIndex index = ResolvedIndex.at(folder(context));
    if (index.bytes() <= SMALL_INDEX) {
      index.verifyFiles();
    } else {
      context.diagnoseWith(index::verifyFiles);
    }
    return index;
  }
}
