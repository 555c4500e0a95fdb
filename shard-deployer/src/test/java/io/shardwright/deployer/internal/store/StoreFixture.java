package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.FileAttributes;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.log.FolderName;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.store.prune.PrunePlan;
import io.shardwright.deployer.internal.store.prune.Pruner;
import io.shardwright.deployer.internal.store.upload.DeployListener;
import io.shardwright.deployer.internal.store.upload.DeploySettings;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.store.upload.Gate;
import io.shardwright.internal.build.output.ShardSetChecker;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;

/** A folder on a real file system with a store in it, and the steps that tests take there. */
public final class StoreFixture {
  static final DeployListener SILENT = new DeployListener() {};

  public final Folder home;
  public final Store store;
  private int builds;

  public StoreFixture(Folder home) {
    this(home, new Configuration(false));
  }

  StoreFixture(Folder home, Configuration configuration) {
    this(home, home.volume(), configuration);
  }

  StoreFixture(Folder home, Volume ofStore, Configuration configuration) {
    this.home = home;
    Folder root = new Folder(ofStore, home.resolve("store").child("books"));
    store = new Store(root, Clock.systemUTC(), configuration);
  }

  /** Writes a build of one shard that differs from, and started after, all before it. */
  public Folder newBuild() throws IOException {
    builds++;
    return Builds.write(home.resolve("build-" + builds), 1, 3, "word" + builds, builds);
  }

  static DeploySettings settings(boolean move, Gate... gates) {
    return new DeploySettings(List.of(gates), FileAccess.UNSET, (short) 0, 1, move);
  }

  public Deployer.DeployResult deploy(Folder build, Gate... gates)
      throws IOException, InterruptedException {
    return Deployer.deploy(build, store, settings(false, gates), SILENT);
  }

  Deployer.DeployResult move(Folder build) throws IOException, InterruptedException {
    return Deployer.deploy(build, store, settings(true), SILENT);
  }

  /** Uploads one build and moves another, compares the versions, and returns the moved one. */
  FolderName assertMovesAsAnUpload(Folder build) throws IOException, InterruptedException {
    Folder uploaded = store.folderOf(deploy(newBuild()).version());
    VersionRecord moved = move(build).version();
    assertIntact("moved");
    for (String name :
        List.of(".", "_SUCCESS", "_report.json", "shard-00000", "shard-00000/segment-000000.sws")) {
      assertThat(FileAttributes.of(store.folderOf(moved).child(name), store.configuration()))
          .as(name)
          .isEqualTo(FileAttributes.of(uploaded.child(name), store.configuration()));
    }
    return moved.folder();
  }

  /** Leaves an upload whose process crashed just before its commit. */
  void abandonUpload(Folder build) {
    AtomicInteger published = new AtomicInteger();
    CallInterceptor crashing =
        (name, call) -> {
          if (published.get() == 5) { // A segment, its commit, and three files at the top.
            throw new IOException("Killed");
          }
          published.addAndGet(name.equals("publish") ? 1 : 0);
          return call.proceed();
        };
    assertThatThrownBy(() -> Deployer.deploy(build, crashing.on(store), settings(false), SILENT))
        .hasMessageContaining("Killed");
  }

  /** Returns the store as a process sees it whose clock is ahead. */
  Store later(Duration ahead) {
    return new Store(store.root(), Clock.offset(store.clock(), ahead), store.configuration());
  }

  /** Prunes with no respect for grace or heartbeats, so that only the log protects anything. */
  PrunePlan pruneAll() throws IOException {
    return Pruner.run(later(Duration.ofDays(1)), 1, Duration.ZERO);
  }

  static String digest(Folder build) throws IOException {
    return Build.at(build).digest();
  }

  /** Checks every version that the log offers, and returns the current one's digest. */
  String assertIntact(Object when) throws IOException {
    LogEntry head = store.head();
    for (VersionRecord version : head.versions().stream().limit(2).toList()) {
      assertThat(ShardSetChecker.check(store.folderOf(version))).as("%s", when).isEmpty();
    }
    return Build.of(store, head.current()).digest();
  }

  void assertOnlyCurrentIsLeft(Object when) throws IOException {
    assertThat(store.versions().folderNames())
        .as("%s", when)
        .containsExactly(store.head().current().folder().toString());
    assertThat(store.staging().list()).as("%s", when).isEmpty();
  }
}
