package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The protocol needs no rename, no folder and no folder's time. Builds are on the local disk. */
class ObjectStoreTest implements DeployContract, FailureContract, RaceContract {
  @TempDir java.nio.file.Path folder;

  @Override
  public Configuration configuration() {
    return new Configuration(false);
  }

  @Override
  public Folder newFolder() throws IOException {
    return Folder.local(Files.createTempDirectory(folder, "home").toRealPath());
  }

  @Override
  public StoreFixture newFixture() throws IOException {
    Folder home = newFolder();
    return new StoreFixture(home, new ObjectVolume(home.fileSystem()), configuration());
  }

  @Override
  public Predicate<String> interleavedCalls() {
    return Set.of("create", "publish", "delete")::contains;
  }

  @Test
  void permissionsAreRefused() throws IOException {
    Store store = newFixture().store;
    assertThat(store.checkAccess(FileAccess.UNSET)).isEqualTo(FileAccess.UNSET);
    assertThatThrownBy(() -> store.checkAccess(new FileAccess(null, 0640)))
        .hasMessageContaining("Leave out --group and --permissions");
  }
}
