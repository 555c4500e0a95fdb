package io.shardwright.deployer.internal.serve.node;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.store.upload.DeployListener;
import io.shardwright.deployer.internal.store.upload.DeploySettings;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A store on the local disk, and the steps that tests of a node take there. */
public final class TestStore {
  public final Path path;
  private final Path home;
  private int builds;

  public TestStore(Path home) throws IOException {
    this.home = home;
    path = Files.createDirectories(home.resolve("store"));
  }

  public Folder folder() {
    return Folder.local(path);
  }

  public Store index(String name) {
    return new Store(folder().resolve(name), Clock.systemUTC());
  }

  public Folder newFolder() {
    return Folder.local(home.resolve("build-" + ++builds));
  }

  /** Deploys documents in three shards, all of which hold a word. */
  public VersionRecord deploy(String name, int documents, String word) throws Exception {
    return deploy(name, Builds.write(newFolder(), 3, documents, word, builds));
  }

  public VersionRecord deploy(String name, Schema schema, List<Document> documents)
      throws Exception {
    return deploy(
        name, Builds.write(newFolder(), schema, Builds.route(documents, 3), Builds.START));
  }

  public VersionRecord deploy(String name, Folder build) throws Exception {
    DeploySettings settings = new DeploySettings(List.of(), FileAccess.UNSET, (short) 0, 1, false);
    return Deployer.deploy(build, index(name), settings, new DeployListener() {}).version();
  }

  /** Returns the folder of a version. */
  public Path pathOf(String name, VersionRecord version) {
    return Path.of(index(name).folderOf(version).path().toUri().getPath());
  }

  /** Returns all files under a folder. */
  public static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Returns the segment in a shard's folder. */
  public static Path segmentIn(Path shard) throws IOException {
    return filesIn(shard).stream()
        .filter(file -> !file.getFileName().toString().startsWith("commit"))
        .max(Comparator.comparingLong(file -> file.toFile().length()))
        .orElseThrow();
  }

  /** Flips a bit in a file. Doing it again mends the file. */
  public static void flip(Path file) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      bytes.seek(bytes.length() / 2);
      int old = bytes.read();
      bytes.seek(bytes.length() / 2);
      bytes.write(old ^ 1);
    }
  }
}
