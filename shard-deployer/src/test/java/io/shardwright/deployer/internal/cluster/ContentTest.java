package io.shardwright.deployer.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardwright.client.Broadcast;
import io.shardwright.content.ContentServer;
import io.shardwright.content.ContentShard;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.cluster.TestCluster.Member;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.serve.node.Eventually;
import io.shardwright.deployer.internal.serve.node.LocalBackend;
import io.shardwright.deployer.internal.serve.node.NodeSettings;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.serve.node.TestStore;
import io.shardwright.deployer.internal.util.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Content of the operator's own, from the deploy to the broadcast. */
class ContentTest {
  @TempDir Path home;
  private TestCluster cluster;

  /** Tells what a shard's file holds. Some methods fail on the shard that the argument names. */
  private record Notes(Runnable beforeOpen) implements ContentServer {
    @Override
    public String kind() {
      return "notes";
    }

    @Override
    public ContentShard open(Path folder) throws IOException {
      beforeOpen.run();
      String text = Files.readString(folder.resolve("note.txt"));
      return call -> {
        switch (call.argument().equals(text) ? call.method() : "read") {
          case "refuse" -> throw new IllegalArgumentException("Not that");
          case "crash" -> throw new NullPointerException("a bug");
          case "skip" -> {
            return Optional.empty();
          }
          case "spin" -> {
            while (true) {
              call.checkDeadline();
              LockSupport.parkNanos(1_000_000);
            }
          }
          default -> {
            return Optional.of(text);
          }
        }
      };
    }
  }

  @BeforeEach
  void start() throws Exception {
    cluster = new TestCluster(home);
    for (String name : List.of("a", "b", "c", "d")) {
      Files.writeString(
          Files.createDirectories(home.resolve("notes/part-" + name)).resolve("note.txt"), name);
    }
    assertThat(deploy().succeeded().out()).contains("notes content in 4 shards");
  }

  @AfterEach
  void stop() throws IOException {
    cluster.close();
  }

  private Run deploy(String... more) {
    Stream<Object> words =
        Stream.of(
            "deploy",
            home.resolve("notes"),
            "--content",
            "notes",
            "--store",
            cluster.store.path,
            "--name",
            "notes");
    return Run.of(Commands.standard(), Stream.concat(words, Stream.of(more)).toArray());
  }

  private Member start(int replication, Runnable beforeOpen) throws IOException {
    return cluster.start(
        options -> {
          options.replication = replication;
          options.servers = List.of(new Notes(beforeOpen));
        });
  }

  @Test
  void eachShardGivesItsResultOrItsErrorOnAClusterAndOnOneNode() throws Exception {
    Member member = start(2, () -> {});
    start(2, () -> {});
    NodeSettings settings =
        TestNode.settings(cluster.store, Credentials.NONE, member.options.servers);
    try (TestNode single = new TestNode(settings, home.resolve("single"), LocalBackend::new)) {
      cluster.awaitRest("notes", 1);
      single.awaitVersion("notes", 1);
      for (TestNode node : List.of(member.node, single)) {
        assertThat(
                node.post("/v1/indexes/notes/call", "{\"method\": \"skip\", \"argument\": \"c\"}")
                    .body())
            .isEqualTo(
                "{\"results\":{\"part-a\":\"a\",\"part-b\":\"b\",\"part-d\":\"d\"},\"errors\":{}}\n");
        for (var failure :
            Map.of("refuse", "Not that.", "crash", "a bug", "spin&timeLimit=2", "time limit")
                .entrySet()) {
          JsonNode reply =
              node.get("/v1/indexes/notes/call?argument=b&method=" + failure.getKey()).json();
          assertThat(reply.get("results").fieldNames())
              .toIterable()
              .as("%s", reply)
              .containsExactly("part-a", "part-c", "part-d");
          assertThat(reply.at("/errors/part-b").asText()).contains(failure.getValue());
        }
        assertThat(node.index("notes").path("format").asText()).isEqualTo("notes");
        node.search("notes", "a").refused(400, "bad_request", "kind 'notes'");
        node.get("/v1/indexes/notes/documents/a").refused(400, "bad_request", "kind 'notes'");
        node.get("/v1/indexes/notes/call").refused(400, "bad_request", "'method'");
      }
    }
    Broadcast all = cluster.client().broadcast("notes", "refuse", "a");
    assertThat(all.results().values()).containsExactly("b", "c", "d");
    assertThat(all.errors()).containsExactly(Map.entry("part-a", "Not that."));
  }

  @Test
  void aShardThatANodeCannotLoadGoesElsewhereAndShowsAsAnError() throws Exception {
    Member unable = cluster.start(options -> options.replication = 1);
    unable.node.awaitError("notes", "No node can load part-a", "'notes'");
    Member able = start(1, () -> {});
    unable.node.awaitVersion("notes", 1);
    assertThat(TestCluster.replicas(unable, "notes", "serving")).containsOnly(List.of(able.name()));
    assertThat(TestCluster.replicas(unable, "notes", "failed"))
        .containsOnly(List.of(unable.name()));
    assertThat(unable.node.get("/v1/indexes/notes/call?method=read").json().get("results"))
        .hasSize(4);
    assertThat(
            Run.of(Commands.standard(), "status", "--zookeeper", cluster.zookeeper.hosts())
                .succeeded()
                .out())
        .containsPattern(
            "notes 1 part-d on " + unable.name() + " +Its shards have the format 'notes'");
  }

  @Test
  void aReplicaStaysUntilItsSuccessorIsReady() throws Exception {
    Member first = start(1, () -> {});
    cluster.awaitRest("notes", 1);
    try (Barrier slowDisk = new Barrier()) {
      Member second = start(1, slowDisk::pass);
      slowDisk.awaitReached();
      Eventually.holds(
          () ->
              assertThat(TestCluster.replicas(first, "notes", "loading"))
                  .contains(List.of(second.name())));
      for (Deadline end = Deadline.after(first.options.linger.multipliedBy(3));
          !end.hasPassed(); ) {
        assertThat(second.node.get("/v1/indexes/notes/call?method=read").json().get("results"))
            .hasSize(4);
        assertThat(TestCluster.replicas(first, "notes", "serving"))
            .containsOnly(List.of(first.name()));
      }
    }
    cluster.awaitRest("notes", 1);
  }

  @Test
  void commandsCheckContentOrSayThatTheyCannotReadIt() throws Exception {
    Path deployed = cluster.store.path.resolve("notes");
    assertThat(deploy().succeeded().out()).contains("already current");
    assertThat(TestStore.filesIn(home.resolve("notes"))).hasSize(4);
    assertThat(Run.of(Commands.standard(), "check", deployed).succeeded().out())
        .contains("is sound");
    assertThat(Run.of(Commands.standard(), "inspect", deployed).succeeded().out())
        .contains("notes", "part-d");
    Run.of(Commands.standard(), "search", deployed, "a").failed(1, "'notes'");
    Run.of(Commands.standard(), "dump", deployed).failed(1, "'notes'");
    deploy("--move").failed(2, "--move");
    Run.of(
            Commands.standard(),
            "deploy",
            home,
            "--content",
            "native",
            "--store",
            cluster.store.path,
            "--name",
            "x")
        .failed(2, "other than native");

    for (var stray :
        Map.of(
                "loose.txt",
                "in no shard",
                "part-a/my file",
                "'my file'",
                "part-a/inner/file",
                "is a folder",
                "_temporary/0",
                "_SUCCESS")
            .entrySet()) {
      Path file = home.resolve("notes").resolve(stray.getKey());
      Files.createDirectories(file.getParent());
      Files.createFile(file);
      deploy().failed(1, stray.getValue());
      Files.delete(file);
      if (TestStore.filesIn(file.getParent()).isEmpty()) {
        Files.delete(file.getParent());
      }
    }
  }
}
