package io.shardwright.deployer.internal.serve.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.serve.node.TestStore;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.internal.util.threads.Parallel;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardCacheTest {
  private static final String FIRST = "shard-00000";
  private static final String SECOND = "shard-00001";

  @TempDir private Path home;
  private final AtomicInteger open = new AtomicInteger();
  private final List<String> log = new ArrayList<>();
  private TestStore store;
  private DataDirectory directory;
  private ShardCache cache;

  @BeforeEach
  void start() throws IOException {
    store = new TestStore(home);
    directory = DataDirectory.open(home.resolve("data"));
    ShardOpener counting =
        (manifest, shard, folder) -> {
          open.incrementAndGet();
          return open::decrementAndGet;
        };
    cache =
        new ShardCache(
            directory, Map.of(Manifest.NATIVE, counting), directory::freeBytes, log::add);
  }

  @AfterEach
  void stop() throws IOException {
    directory.close();
    assertThat(log).isEmpty();
  }

  /** Deploys two shards, each with one document that holds a word. */
  private StoredVersion deploy(String first, String second) throws Exception {
    List<Document> documents = new ArrayList<>();
    for (String word : List.of(first, second)) {
      documents.add(Document.builder().add("id", "" + documents.size()).add("body", word).build());
    }
    List<List<Document>> shards = documents.stream().map(List::of).toList();
    Folder build = Builds.write(store.newFolder(), Builds.SCHEMA, shards, Builds.START);
    return StoredVersion.read(store.folder(), "books", store.deploy("books", build));
  }

  private Path local(StoredVersion version, String shard) throws IOException {
    return TestStore.segmentIn(directory.localVersion(version.key()).shard(shard));
  }

  private static Path remote(StoredVersion version, String shard) throws IOException {
    return TestStore.segmentIn(Path.of(version.source().child(shard).toUri().getPath()));
  }

  @Test
  void filesStayUntilTheLastHolderLetsGo() throws Exception {
    StoredVersion version = deploy("whale", "ship");
    assertThat(cache.find(version.key(), FIRST)).isEmpty();
    ShardHandle owner = cache.acquire(version, FIRST);
    ShardHandle query = cache.find(version.key(), FIRST).orElseThrow();
    cache.acquire(version, SECOND).close();
    Path kept = local(version, FIRST);
    Path dropped = local(version, SECOND);
    owner.close();
    owner.close();
    cache.sweep(Set.of());
    assertThat(open).hasValue(1);
    assertThat(kept).hasSameBinaryContentAs(remote(version, FIRST));
    assertThat(dropped.getParent()).doesNotExist();

    query.close();
    assertThat(open).hasValue(0);
    cache.sweep(Set.of(version.key()));
    assertThat(kept).exists();
    cache.sweep(Set.of());
    assertThat(directory.path().resolve("copies")).isEmptyDirectory();
  }

  @Test
  void aFileThatIsHeldAlreadyIsNotReadFromTheStoreAgain() throws Exception {
    StoredVersion old = deploy("whale", "ship");
    StoredVersion next = deploy("whale", "boat");
    cache.acquire(old, FIRST).close();
    cache.acquire(old, SECOND).close();
    Files.delete(remote(next, FIRST));
    assertThat(remote(next, SECOND)).hasSize(Files.size(local(old, SECOND)));

    cache.acquire(next, FIRST);
    cache.acquire(next, SECOND);
    cache.sweep(Set.of());
    assertThat(local(next, FIRST)).hasSameBinaryContentAs(remote(old, FIRST));
    assertThat(local(next, SECOND)).hasSameBinaryContentAs(remote(next, SECOND));
    assertThat(directory.versions(store.folder()))
        .map(StoredVersion::key)
        .containsExactly(next.key());
  }

  @Test
  void aDamagedLocalFileIsNeitherKeptNorShared() throws Exception {
    StoredVersion old = deploy("whale", "ship");
    StoredVersion next = deploy("whale", "boat");
    cache.acquire(old, FIRST).close();
    TestStore.flip(local(old, FIRST));
    for (StoredVersion version : List.of(next, old)) {
      cache.acquire(version, FIRST);
      assertThat(local(version, FIRST)).hasSameBinaryContentAs(remote(version, FIRST));
    }
  }

  @Test
  void spaceIsFreedAlthoughTheFileIsStillMapped() throws Exception {
    StoredVersion version = deploy("whale", "ship");
    cache.acquire(version, FIRST).close();
    try (FileChannel file = FileChannel.open(local(version, FIRST))) {
      MappedByteBuffer uncollected = file.map(MapMode.READ_ONLY, 0, file.size());
      cache.sweep(Set.of());
      assertThat(uncollected.capacity()).isPositive();
      assertThat(file.size()).isZero();
    }
  }

  @Test
  void otherPeoplesFilesStay() throws Exception {
    StoredVersion version = deploy("whale", "ship");
    cache.acquire(version, FIRST).close();
    Path segment = local(version, FIRST);
    Path backup = Files.createLink(directory.path().resolve("backup"), segment);
    List<Path> foreign = new ArrayList<>(List.of(backup, directory.path().resolve("write.lock")));
    for (Path folder = segment.getParent(); !folder.equals(home); folder = folder.getParent()) {
      foreign.add(Files.writeString(folder.resolve("notes.txt"), "mine"));
      foreign.add(
          Files.writeString(Files.createDirectory(folder.resolve("1")).resolve("current"), ""));
    }
    cache.sweep(Set.of());
    assertThat(TestStore.filesIn(directory.path()))
        .filteredOn(file -> !foreign.contains(file))
        .isEmpty();
    assertThat(foreign).allMatch(Files::exists);
    assertThat(backup).hasSameBinaryContentAs(remote(version, FIRST));
  }

  @Test
  void holdsAndSweepsFromManyThreadsLoseNoFile() throws Exception {
    List<StoredVersion> versions = List.of(deploy("whale", "ship"), deploy("whale", "boat"));
    byte[] expected = Files.readAllBytes(remote(versions.get(0), FIRST));
    List<IoTask> tasks = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      StoredVersion version = versions.get(i % 2);
      tasks.add(
          () -> {
            try (ShardHandle held = cache.acquire(version, FIRST)) {
              cache.sweep(Set.of());
              assertThat(local(held.version(), FIRST)).hasBinaryContent(expected);
            }
            cache.sweep(Set.of());
          });
    }
    Parallel.run(4, tasks);
    assertThat(open).hasValue(0);
    assertThat(directory.path().resolve("copies")).isEmptyDirectory();
  }

  @Test
  void noFileIsReplacedThroughALink() throws Exception {
    StoredVersion version = deploy("whale", "ship");
    Path mine = Files.createDirectory(home.resolve("mine"));
    Path file = Files.writeString(mine.resolve(remote(version, FIRST).getFileName()), "mine");
    Path shard = directory.localVersion(version.key()).shard(FIRST);
    Files.createDirectories(shard.getParent());
    Files.createSymbolicLink(shard, mine);
    assertThatIOException()
        .isThrownBy(() -> cache.acquire(version, FIRST))
        .withMessageContaining(shard + " is a symbolic link");
    cache.sweep(Set.of());
    assertThat(file).hasContent("mine");
  }

  @Test
  void oneDirectoryHasOneNode() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> DataDirectory.open(directory.path()))
        .withMessageContainingAll("Another node", directory.path().toString(), "--data-dir");
    try (DataDirectory first = DataDirectory.openFirstFree(home);
        DataDirectory second = DataDirectory.openFirstFree(home)) {
      assertThat(first.path()).isNotEqualTo(second.path());
    }
  }
}
