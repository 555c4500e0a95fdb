package io.shardwright.deployer.internal.serve.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.serve.cache.ShardCache;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.deployer.internal.store.upload.Rollback;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.internal.util.json.SealedJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a node follows its store. */
class ServingNodeTest {
  @TempDir private Path home;
  private TestStore store;
  private Path data;

  @BeforeEach
  void createStore() throws IOException {
    store = new TestStore(home);
    data = home.resolve("data");
  }

  private static long total(TestNode node, String word) throws Exception {
    TestNode.Reply reply = node.search("books", word);
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json().get("total").asLong();
  }

  private List<String> copies() {
    return Stream.of(data.resolve("copies/books").toFile().list())
        .map(name -> name.replaceFirst("-.*", ""))
        .toList();
  }

  @Test
  void deploysAndRollbacksFailNoQueryAndMixNoAnswer() throws Exception {
    store.deploy("books", 31, "edition1");
    AtomicBoolean done = new AtomicBoolean();
    Set<String> seen = ConcurrentHashMap.newKeySet();
    ExecutorService clients = Executors.newFixedThreadPool(3);
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
      List<Future<?>> running = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        running.add(
            clients.submit(
                () -> {
                  while (!done.get()) {
                    seen.add(askOneVersion(node));
                  }
                  return null;
                }));
      }
      for (int version = 2; version <= 6; version++) {
        String before = Integer.toString(version - 1);
        Eventually.holds(() -> assertThat(seen).contains(before));
        store.deploy("books", 30 + version, "edition" + version);
        node.awaitVersion("books", version);
      }
      Rollback.run(store.index("books"), OptionalLong.of(2));
      node.awaitVersion("books", 2);
      done.set(true);
      for (Future<?> client : running) {
        client.get();
      }
      assertThat(askOneVersion(node)).isEqualTo("2");
      Eventually.holds(() -> assertThat(copies()).containsExactlyInAnyOrder("2", "current"));
      assertThat(node.index("books").get("versions"))
          .map(version -> version.get("state").asText())
          .containsExactly("kept", "kept", "kept", "kept", "serving", "kept");
    } finally {
      done.set(true);
      clients.shutdown();
    }
  }

  /** Version N has 30 + N documents, each with the word editionN. */
  private static String askOneVersion(TestNode node) throws Exception {
    TestNode.Reply reply = node.search("books", "number", "k=100");
    String version = reply.version();
    assertThat(reply.json().get("total").asInt()).isEqualTo(30 + Integer.parseInt(version));
    assertThat(reply.json().findValuesAsText("body"))
        .hasSize(30 + Integer.parseInt(version))
        .allMatch(body -> body.startsWith("edition" + version + " "));
    return version;
  }

  @Test
  void namesComeAndGo() throws Exception {
    Files.createDirectories(store.path.resolve("not an index"));
    Files.createDirectories(store.path.resolve("empty"));
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
      node.search("books", "whale").refused(404, "no_such_index", "Deploy one");
      store.deploy("books", 5, "whale");
      store.deploy("maps", 6, "coast");
      node.awaitVersion("books", 1);
      node.awaitVersion("maps", 1);
      node.search("boks", "whale").refused(404, "no_such_index", "books");

      Files.move(store.path.resolve("maps"), home.resolve("gone"));
      Eventually.holds(() -> assertThat(data.resolve("copies/maps")).doesNotExist());
      assertThat(node.get("/v1/indexes").json().findValuesAsText("name")).containsExactly("books");
    }
  }

  @Test
  void aNameThatStartsAgainIsNotTakenForItsOldVersion() throws Exception {
    store.deploy("books", 5, "whale");
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
    }
    FileUtil.fullyDelete(store.path.resolve("books").toFile());
    store.deploy("books", 7, "ship");
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
      assertThat(total(node, "ship")).isEqualTo(7);
    }
  }

  @Test
  void aDamagedDownloadLeavesTheOldVersionServingUntilItIsMended() throws Exception {
    store.deploy("books", 10, "whale");
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
    }
    Path next = store.pathOf("books", store.deploy("books", 12, "ship"));
    Path segment = TestStore.segmentIn(next.resolve("shard-00001"));
    TestStore.flip(segment);
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
      node.awaitError("books", "version 2", segment.toString(), "checksum");
      assertThat(total(node, "whale")).isEqualTo(10);
      JsonNode failed = node.index("books").at("/versions/0");
      assertThat(failed.get("state").asText()).isEqualTo("failed");
      assertThat(failed.at("/shards/1/replicas/0/error").asText()).contains("checksum");
      assertThat(node.get("/v1/metrics").body())
          .contains("shardwright_index_failing{index=\"books\"} 1");

      TestStore.flip(segment);
      node.awaitVersion("books", 2);
      assertThat(total(node, "ship")).isEqualTo(12);
      assertThat(node.index("books").has("error")).isFalse();
      assertThat(node.log).filteredOn(line -> line.contains("checksum")).hasSize(1);
    }
  }

  @Test
  void aStopLetsTheWorkOnTheDiskFinish() throws Exception {
    CountDownLatch busy = new CountDownLatch(1);
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    // The thread that sweeps is the one that tells of a missing store.
    Consumer<String> slowLog =
        line -> {
          busy.countDown();
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
          interrupted.complete(Thread.currentThread().isInterrupted());
        };
    Files.delete(store.path);
    ServingNode.BackendFactory backend =
        context ->
            new LocalBackend(
                new NodeContext(
                    context.settings(),
                    context.address(),
                    context.watcher(),
                    context.directory(),
                    context.cache(),
                    slowLog));
    TestNode node = new TestNode(store, data, Credentials.NONE, backend);
    try (node) {
      assertThat(busy.await(1, TimeUnit.MINUTES)).isTrue();
    }
    assertThat(interrupted).isCompletedWithValue(false);
  }

  @Test
  void aFullDiskLeavesTheOldVersionServingAndARollbackClearsTheError() throws Exception {
    AtomicLong free = new AtomicLong(1 << 20);
    ServingNode.BackendFactory withSmallDisk =
        context ->
            new LocalBackend(
                new NodeContext(
                    context.settings(),
                    context.address(),
                    context.watcher(),
                    context.directory(),
                    new ShardCache(
                        context.directory(),
                        context.settings().openers(),
                        free::get,
                        context.log()),
                    context.log()));
    store.deploy("books", 10, "whale");
    try (TestNode node = new TestNode(store, data, Credentials.NONE, withSmallDisk)) {
      node.awaitReady();
      free.set(10);
      store.deploy("books", 12, "ship");
      node.awaitError("books", data + " is full", "10 B is free");
      assertThat(total(node, "whale")).isEqualTo(10);

      Rollback.run(store.index("books"), OptionalLong.empty());
      Eventually.holds(() -> assertThat(copies()).containsExactlyInAnyOrder("1", "current"));
      assertThat(node.index("books").has("error")).isFalse();

      store.deploy("books", 14, "boat");
      node.awaitError("books", "version 3");
      free.set(1 << 20);
      node.awaitVersion("books", 3);
    }
  }

  @Test
  void itRestartsFromItsCopyWhileTheStoreIsAway() throws Exception {
    store.deploy("books", 10, "whale");
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
    }
    Path away = Files.move(store.path, home.resolve("away"));
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
      assertThat(total(node, "whale")).isEqualTo(10);
      assertThat(node.get("/v1/status").json().at("/store/error").asText()).contains("not exist");
      node.search("maps", "coast").refused(503, "not_served", "Cannot read the store");
    }
    Path copy =
        TestStore.filesIn(data.resolve("copies")).stream()
            .filter(file -> file.getParent().endsWith("shard-00000"))
            .findFirst()
            .orElseThrow();
    TestStore.flip(copy);
    try (TestNode node = new TestNode(store, data)) {
      node.awaitError("books", "version 1");
      node.get("/v1/ready").refused(503, "not_ready", "/v1/status");
      assertThat(node.get("/v1/health").status()).isEqualTo(200);
      Files.move(away, store.path);
      node.awaitReady();
      assertThat(total(node, "whale")).isEqualTo(10);
    }
  }

  @Test
  void copiesFromAnotherStoreAreNotServed() throws Exception {
    store.deploy("books", 10, "whale");
    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
    }
    TestStore other = new TestStore(home.resolve("other"));
    Files.delete(other.path);
    try (TestNode node = new TestNode(other, data)) {
      assertThat(node.get("/v1/indexes").json().get("indexes")).isEmpty();
    }
  }

  @Test
  void whatItCannotReadIsNamedAndTheRestIsServed() throws Exception {
    store.deploy("books", 10, "whale");
    Path lucene = home.resolve("lucene");
    Builds.write(Folder.local(lucene), 1, 3, "whale", 0);
    rewrite(lucene.resolve(Manifest.FILE_NAME), 1, Map.of("outputFormat", "lucene"));
    store.deploy("lucene", Folder.local(lucene));
    Path future = store.pathOf("future", store.deploy("future", 3, "whale"));
    rewrite(future.resolve(Manifest.FILE_NAME), 99, Map.of());
    store.deploy("torn", 3, "whale");
    TestStore.flip(store.path.resolve("torn/log/0000000001.json"));

    try (TestNode node = new TestNode(store, data)) {
      node.awaitReady();
      assertThat(total(node, "whale")).isEqualTo(10);
      node.awaitError("lucene", "format 'lucene'", "native");
      node.awaitError("future", "99");
      node.awaitError("torn", "0000000001.json");
      node.search("lucene", "whale").refused(503, "not_served", "format 'lucene'");
      assertThat(data.resolve("copies/lucene")).doesNotExist();
    }
  }

  private static void rewrite(Path manifest, int format, Map<String, Object> changes)
      throws IOException {
    JsonValue old = Json.parse("manifest", Files.readAllBytes(manifest));
    Map<String, Object> members = new LinkedHashMap<>();
    for (String name : List.of("outputFormat", "documents", "schema", "routing", "shards")) {
      members.put(name, changes.getOrDefault(name, old.get(name).toPlain()));
    }
    Files.write(manifest, SealedJson.write(format, members));
  }

  @Test
  void anIndexGivenAsTheStoreIsPointedOut() throws Exception {
    Builds.write(store.folder(), 1, 3, "whale", 0);
    try (TestNode node = new TestNode(store, data)) {
      Eventually.holds(
          () -> assertThat(node.log).anyMatch(line -> line.contains("It is an index")));
      assertThat(node.get("/v1/ready").status()).isEqualTo(503);
    }
  }
}
