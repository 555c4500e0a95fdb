package io.shardwright.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.store.StoreFixture;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.store.upload.Rollback;
import io.shardwright.hadoop.HadoopDirectory;
import io.shardwright.index.IndexReader;
import io.shardwright.shard.BuiltIndex;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeployedIndexTest {
  @TempDir Path folder;
  private StoreFixture fixture;
  private DeployedIndex index;

  @BeforeEach
  void open() throws IOException {
    fixture = new StoreFixture(Folder.local(folder));
    index = DeployedIndex.open(fixture.home.child("store"), "books", new Configuration());
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  @Test
  void fetchesAShardWholeOrNotAtAll() throws Exception {
    assertThat(index.current()).isEmpty();
    fixture.deploy(fixture.newBuild());
    Version version = index.current().orElseThrow();
    assertThat(index.versions()).containsExactly(version);
    Path copy = folder.resolve("node/1");
    version.fetchShard("shard-00000", copy);
    version.fetchShard("shard-00000", copy);
    try (IndexReader reader = IndexReader.open(FileDirectory.mapped(copy))) {
      assertThat(reader.numDocs()).isEqualTo(3);
    }
    FolderTree tree = HadoopDirectory.tree(version.location(), new Configuration());
    assertThat(BuiltIndex.check(tree)).isEmpty();
    assertThat(version.contents().shardNames()).isEqualTo(tree.folderNames());
    String file = tree.folder("shard-00000").list().get(1);
    Path stored = Locations.toLocal(version.location()).resolve("shard-00000").resolve(file);
    Files.write(stored, new byte[(int) Files.size(stored)]);
    assertThat(BuiltIndex.check(tree))
        .singleElement()
        .asString()
        .startsWith(stored + " is damaged");
    assertThatThrownBy(() -> version.fetchShard("shard-00000", folder.resolve("node/2")))
        .hasMessageStartingWith(stored + " is damaged");
    assertThat(folder.resolve("node").toFile().list()).containsExactly("1");
    assertThatThrownBy(() -> version.fetchShard("../log", copy))
        .hasMessageContaining("has no shard");
  }

  @Test
  void watchSeesDeploysAndRollbacksAndRetries() throws Exception {
    BlockingQueue<String> events = new LinkedBlockingQueue<>();
    AtomicBoolean diskFull = new AtomicBoolean(true);
    Watch.Listener listener =
        new Watch.Listener() {
          @Override
          public void onVersion(Version version) throws IOException {
            if (diskFull.getAndSet(false)) {
              throw new IOException("full");
            }
            events.add("version " + version.number());
          }

          @Override
          public void onFailure(Exception failure) {
            events.add(failure.getMessage());
            Thread.currentThread()
                .setUncaughtExceptionHandler((thread, e) -> events.add(e.getMessage()));
            throw new IllegalStateException("no room for the log");
          }
        };
    Watch watch = index.watch(Duration.ofMillis(5), listener);
    try (watch) {
      fixture.deploy(fixture.newBuild());
      assertThat(events.poll(1, TimeUnit.MINUTES)).isEqualTo("full");
      assertThat(events.poll(1, TimeUnit.MINUTES)).isEqualTo("no room for the log");
      assertThat(events.poll(1, TimeUnit.MINUTES)).isEqualTo("version 1");
      fixture.deploy(fixture.newBuild());
      assertThat(events.poll(1, TimeUnit.MINUTES)).isEqualTo("version 2");
      Rollback.run(fixture.store, OptionalLong.empty());
      Pruner.run(fixture.store, 1, Duration.ZERO);
      assertThat(events.poll(1, TimeUnit.MINUTES)).isEqualTo("version 1");
    }
    assertThat(events).isEmpty();
  }
}
