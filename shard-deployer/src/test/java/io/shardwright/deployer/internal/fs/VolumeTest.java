package io.shardwright.deployer.internal.fs;

import static io.shardwright.deployer.internal.fs.TwoClusters.hdfs;
import static io.shardwright.deployer.internal.fs.TwoClusters.mount;
import static io.shardwright.deployer.internal.fs.TwoClusters.newFolder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.TwoClusters.View;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.ConfigUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(TwoClusters.class)
class VolumeTest {
  private final Configuration configuration = TwoClusters.configuration();

  @Test
  void renamesOnEveryFileSystem(@TempDir java.nio.file.Path disk) throws IOException {
    assertRenames(Folder.local(disk.resolve("local")).path(), true);
    assertRenames(newFolder(0), true);
    assertRenames(TwoClusters.overHttp(newFolder(0)), true);
    configuration.setClass("fs.plain.impl", PlainFileSystem.class, FileSystem.class);
    Path plain = new Path("plain", null, disk.resolve("plain").toString());
    assertRenames(plain, false);
    assertThatThrownBy(() -> FileSystemVolume.of(plain, configuration).requireAtomicCreate(plain))
        .hasMessageContaining("Cannot write to a store at " + plain);
  }

  @ParameterizedTest
  @EnumSource
  void worksThroughMounts(View view, @TempDir java.nio.file.Path disk) throws IOException {
    Path first = newFolder(0);
    Path table = view.newTable(configuration);
    mount(configuration, table, "/data/first", first);
    mount(configuration, table, "/data/second", newFolder(1));
    mount(configuration, table, "/data/disk", Folder.local(disk).path());
    Path data = new Path(table, "data");
    assertRenames(new Path(data, "first"), true);
    assertRenames(new Path(data, "disk"), true);

    try (FileSystemVolume volume = FileSystemVolume.of(table, configuration)) {
      assertThat(new Folder(volume, table).folderNames()).containsExactly("data");
      assertThat(new Folder(volume, data).folderNames()).containsExactly("disk", "first", "second");
      assertThat(volume.list(data)).noneMatch(Volume.FileEntry::link);
      assertThat(volume.find(new Path(data, "unmounted"))).isEmpty();
      assertThat(volume.renamesAtomically(new Path(data, "unmounted"))).isFalse();
      volume.refresh(table);

      Path file = write(volume, new Path(data, "first/a b%20/file"));
      assertThat(volume.list(file.getParent()))
          .extracting(Volume.FileEntry::path)
          .containsExactly(file);
      assertThat(volume.realPath(file)).isEqualTo(new Path(first + "/a b%20/file"));
      assertThat(ResolvedPath.of(file, configuration).path()).isEqualTo(volume.realPath(file));
      CRC32C checksum = new CRC32C();
      checksum.update(7);
      assertThat(volume.storedChecksum(file)).hasValue((int) checksum.getValue());

      assertThatThrownBy(() -> volume.rename(file, new Path(data, "second/file")))
          .hasMessageContaining("on another file system");
      assertThatThrownBy(() -> volume.delete(new Path(data, "first")))
          .hasMessageContaining("mount point");
      assertThatThrownBy(() -> volume.delete(data)).hasMessageContaining("mount point");
      assertThat(volume.deleteIfEmpty(new Path(data, "second"))).isFalse();
      assertThat(volume.find(file)).isPresent();
    }
  }

  @ParameterizedTest
  @EnumSource
  void worksOnTheFallbackBesideMounts(View view) throws IOException {
    Path fallback = newFolder(0);
    Path table = view.newTable(configuration);
    mount(configuration, table, "/data/mounted", newFolder(1));
    ConfigUtil.addLinkFallback(configuration, table.toUri().getHost(), fallback.toUri());
    assertRenames(new Path(table, "data"), true);
    assertThat(Folder.of(new Path(table, "data"), configuration).folderNames())
        .containsExactly("mounted", "moved", "taken");
    assertThat(hdfs(0).exists(new Path(fallback, "data/moved/file"))).isTrue();
  }

  /** The table has the name of the cluster that it points into, as is usual with this kind. */
  @Test
  void realPathNeverLeadsElsewhere() throws IOException {
    Path home = newFolder(0);
    View.OVERLOAD_SCHEME.newTable(configuration);
    configuration.setBoolean("fs.hdfs.impl.disable.cache", true);
    mount(configuration, home, "/data", home);
    Path file = new Path(home, "/data/file");
    try (FileSystemVolume volume = FileSystemVolume.of(file, configuration)) {
      write(volume, file);
      assertThat(hdfs(0).exists(new Path(home, "file"))).isTrue();
      assertThat(volume.find(volume.realPath(file))).isPresent();
    }
  }

  private void assertRenames(Path home, boolean atomic) throws IOException {
    try (FileSystemVolume volume = FileSystemVolume.of(home, configuration)) {
      assertThat(volume.renamesAtomically(home)).isEqualTo(atomic);
      Path source = write(volume, new Path(home, "source/file")).getParent();
      Path taken = new Path(home, "taken");
      volume.makeFolder(taken);
      assertThatThrownBy(() -> volume.rename(source, taken))
          .isInstanceOf(FileAlreadyExistsException.class);
      assertThatThrownBy(() -> volume.rename(source, new Path(home, "absent/target")))
          .isInstanceOf(NoSuchFileException.class);
      assertThatThrownBy(() -> volume.rename(new Path(home, "absent"), new Path(home, "target")))
          .isInstanceOf(NoSuchFileException.class);
      assertThat(volume.list(taken)).isEmpty();
      volume.rename(source, new Path(home, "moved"));
      assertThat(volume.find(source)).isEmpty();
      Path file = new Path(home, "moved/file");
      assertThat(new Folder(volume, file.getParent()).read("file")).containsExactly(7);
      if (home.toUri().getScheme().equals("webhdfs")) {
        assertThatThrownBy(() -> volume.requireAtomicCreate(home))
            .hasMessageContaining("Cannot write to a store");
      } else if (atomic) {
        Path staged = write(volume, new Path(home, "staged"));
        assertThat(volume.publish(staged, file)).isFalse();
        assertThat(volume.publish(staged, new Path(home, "published"))).isTrue();
      }
    }
  }

  private static Path write(FileSystemVolume volume, Path file) throws IOException {
    try (OutputStream out = volume.create(file, (short) 0)) {
      out.write(7);
    }
    return file;
  }
}
