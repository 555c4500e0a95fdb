package io.shardwright.deployer.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Cli;
import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.serve.cache.StoreWatcher;
import io.shardwright.deployer.internal.serve.node.Eventually;
import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;

class StoreLocatorTest {
  private static volatile boolean known;

  /** The local disk, behind a client that fails as that of HDFS does for an unknown host. */
  public static final class Remote extends RawLocalFileSystem {
    @Override
    public void initialize(URI uri, Configuration configuration) throws IOException {
      if (!known) {
        throw new IllegalArgumentException(new UnknownHostException(uri.getHost()));
      }
      super.initialize(uri, configuration);
    }

    @Override
    public URI getUri() {
      return URI.create("remote://namenode");
    }
  }

  @Command
  private record Probe(Path home) implements Subcommand {
    @Override
    public void run(Context context) throws IOException {
      Folder store = StoreLocator.locate(context, home.toString());
      try (StoreWatcher watcher = new StoreWatcher(store, Duration.ofMillis(10))) {
        Eventually.holds(
            () -> assertThat(watcher.storeSnapshot().error()).contains("Unknown host: namenode"));
        known = true;
        Eventually.holds(() -> assertThat(watcher.storeSnapshot().error()).isNull());
      }
      assertThat(store.path()).isEqualTo(context.path(home.toString()));
    }
  }

  @Test
  void aStoreWhoseHostIsUnknownIsFoundLaterUnderTheSameName(@TempDir Path home) {
    Cli cli = new Cli().with("probe", () -> new Probe(home));
    Run.of(
            cli,
            "probe",
            "-D",
            "fs.remote.impl=" + Remote.class.getName(),
            "-fs",
            "remote://namenode")
        .succeeded();
  }
}
