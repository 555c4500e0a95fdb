package io.shardwright.deployer.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardwright.client.ClusterClient;
import io.shardwright.client.ClusterException;
import io.shardwright.client.Match;
import io.shardwright.client.Results;
import io.shardwright.client.Search;
import io.shardwright.client.StoredDocument;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.cluster.peer.Capability;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded random searches get the same bytes from a cluster as from one node with all shards. */
class SameAnswersTest {
  private static final Schema SCHEMA =
      Schema.of(
          "id",
          Field.text("title", "standard"),
          Field.text("body", "standard"),
          Field.of("tag", FieldType.KEYWORD).withMultiValued(true),
          Field.of("year", FieldType.LONG),
          Field.of("price", FieldType.DOUBLE),
          Field.of("day", FieldType.DATE),
          Field.of("sold", FieldType.BOOLEAN),
          Field.of("blob", FieldType.BINARY));
  private static final List<String> COLUMNS = List.of("tag", "year", "price", "day", "sold", "id");
  private static final List<String> TAGS =
      List.of("a", "b", "\u00e9", "\uff5e", "\ud83d\udc33", "z z");
  private static final int DOCUMENTS = 600;

  private static TestCluster cluster;
  private static TestNode single;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    cluster = new TestCluster(home);
    Random random = new Random(7);
    List<Document> documents =
        IntStream.range(0, DOCUMENTS).mapToObj(i -> document(i, random)).toList();
    List<List<Document>> shards = Builds.route(documents, 7);
    // As after an incremental build: shards have several segments, and deleted documents.
    cluster.store.deploy(
        "things",
        Builds.write(
            cluster.store.newFolder(),
            SCHEMA,
            shards,
            Builds.START,
            shard ->
                writer -> {
                  for (Document changed : shards.get(shard).subList(0, 3 * shard)) {
                    writer.update(
                        changed.toBuilder().remove("body").add("body", words(random, 9)).build());
                  }
                }));
    cluster.store.deploy(
        "few",
        Builds.write(
            cluster.store.newFolder(),
            SCHEMA,
            Builds.route(documents.subList(0, 2), 6),
            Builds.START));
    single = new TestNode(cluster.store, home.resolve("single"));
    cluster.start();
    cluster.start();
    cluster.start(options -> options.lack(Capability.INLINE));
    cluster.awaitRest("things", 1);
    single.awaitVersion("things", 1);
    cluster.awaitRest("few", 1);
    single.awaitVersion("few", 1);
  }

  @AfterAll
  static void stop() throws IOException {
    single.close();
    cluster.close();
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A few words are common, and hundreds of rare ones are close to each other. */
  private static String word(Random random) {
    StringBuilder word = new StringBuilder();
    boolean common = random.nextInt(3) > 0;
    for (int i = common ? 2 : 3 + random.nextInt(2); i > 0; i--) {
      word.append((char) ('a' + random.nextInt(common ? 3 : 6)));
    }
    return word.toString();
  }

  private static String words(Random random, int most) {
    return Stream.generate(() -> word(random))
        .limit(1 + random.nextInt(most))
        .collect(Collectors.joining(" "));
  }

  private static Document document(int number, Random random) {
    Document.Builder document =
        Document.builder().add("id", "thing/" + number).add("body", words(random, 12));
    Map<String, Object> optional = new TreeMap<>();
    optional.put("title", words(random, 2));
    optional.put("year", 1990L + random.nextInt(20));
    optional.put("price", any(random, List.of(-1.5, -0.0, 0.0, 0.1, 2.0, 1e300)));
    optional.put("day", Instant.ofEpochMilli(86_400_001L * (random.nextInt(9) - 4)));
    optional.put("sold", random.nextBoolean());
    optional.put("blob", new byte[] {(byte) (random.nextInt(4) * 64)});
    optional.forEach(
        (name, value) -> {
          if (random.nextInt(4) > 0) {
            document.add(name, value);
          }
        });
    return document
        .addAll("tag", Stream.generate(() -> any(random, TAGS)).limit(random.nextInt(3)).toList())
        .build();
  }

  private static String query(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 9 : 13)) {
      case 0, 1 -> word(random);
      case 2 -> "title:" + word(random) + "^" + (1 + random.nextInt(4));
      case 3 -> "\"" + word(random) + " " + word(random) + "\"~" + random.nextInt(3);
      case 4 -> word(random) + "c~" + (1 + random.nextInt(2));
      case 5 -> word(random) + "*";
      case 6 ->
          "\"" + word(random) + "* " + word(random) + (random.nextBoolean() ? "a~2" : "") + "\"~3";
      case 7 -> "year:[1995 TO " + (1995 + random.nextInt(10)) + "]";
      case 8 -> any(random, List.of("*:*", "tag:a", "sold:true", "nowhere"));
      case 9 -> "(+" + query(random, depth - 1) + " " + query(random, depth - 1) + ")";
      case 10 -> "(" + query(random, depth - 1) + " -" + query(random, depth - 1) + ")";
      default -> "(" + query(random, depth - 1) + " " + query(random, depth - 1) + ")";
    };
  }

  private static List<String> options(Random random) {
    String key =
        any(random, COLUMNS)
            + any(random, List.of("", ":desc", ":missing-first", ":desc:missing-first"));
    List<String> options =
        new ArrayList<>(
            List.of(
                "sort="
                    + any(
                        random,
                        List.of(
                            key,
                            key + ",_score",
                            "_score:asc," + key,
                            key + "," + any(random, COLUMNS))),
                "highlight=true",
                "explain=true",
                "countBy=" + any(random, COLUMNS) + "," + any(random, COLUMNS),
                "countLimit=" + random.nextInt(5),
                "countRange=year:[2000 TO *]",
                "show=" + any(random, List.of("title,year", "*,_version_")),
                "similarity="
                    + any(
                        random,
                        List.of(
                            "bm25:k1=0.9,b=0.4", "classic", "dirichlet", "jelinek-mercer", "dfr")),
                "boostField=year",
                "field=title^2,body"));
    options.removeIf(option -> random.nextInt(3) > 0);
    options.add("k=" + any(random, List.of(0, 1, 3, 9, 10, 40)));
    return options;
  }

  private static JsonNode assertSame(int seed, String query, List<String> options)
      throws Exception {
    return assertSame("things", seed, query, options);
  }

  private static JsonNode assertSame(String index, int seed, String query, List<String> options)
      throws Exception {
    String[] more = options.toArray(String[]::new);
    TestNode.Reply expected = single.search(index, query, more);
    TestNode.Reply actual = cluster.members.get(seed % 3).node.search(index, query, more);
    assertThat(actual.body()).as("seed %d: %s %s", seed, query, options).isEqualTo(expected.body());
    assertThat(actual.status()).as("seed %d", seed).isEqualTo(expected.status());
    return actual.json();
  }

  @Test
  void searchesAndTheirNextPages() throws Exception {
    int paged = 0;
    for (int seed = 0; seed < Integer.getInteger("shardwright.seeds", 150); seed++) {
      Random random = new Random(seed * 7919L);
      String query = query(random, 2);
      List<String> options = options(random);
      JsonNode hits = assertSame(seed, query, options).path("hits");
      if (!hits.isEmpty()) {
        options.addAll(
            List.of("version=1", "after=" + hits.get(hits.size() - 1).get("id").asText()));
        assertSame(seed, query, options);
        paged++;
      }
    }
    assertThat(paged).isGreaterThan(75);
  }

  @Test
  void aFuzzyTermWithMoreNeighboursThanItMayTake() throws Exception {
    assertThat(
            assertSame(0, "abcd~2", List.of("field=body", "k=600", "explain=true"))
                .get("total")
                .asInt())
        .isGreaterThan(50);
    assertSame(1, "\"abcd~2 a*\"~4", List.of("field=body", "k=600"));
  }

  @Test
  void otherSyntaxes() throws Exception {
    for (String query : List.of("3w(ab*, aa)", "aa and 2n(b?, c*)")) {
      assertThat(assertSame(0, query, List.of("syntax=surround", "explain=true")).path("hits"))
          .isNotEmpty();
    }
    assertThat(assertSame(1, "aa (bb", List.of("syntax=plain", "operator=and")).path("hits"))
        .isNotEmpty();
  }

  @Test
  void anIndexWithEmptyShards() throws Exception {
    for (int seed = 0; seed < 15; seed++) {
      Random random = new Random(seed * 7919L);
      JsonNode reply = assertSame("few", seed, "*:* " + query(random, 2), options(random));
      assertThat(reply.path("total").asInt()).as("%s", reply).isEqualTo(2);
    }
  }

  @Test
  void refusals() throws Exception {
    for (String option :
        List.of(
            "sort=body",
            "show=nothing",
            "countBy=title",
            "version=9",
            "k=10001",
            "similarity=x",
            "countRange=x")) {
      assertThat(assertSame(0, "aa", List.of(option)).has("error")).as(option).isTrue();
    }
    assertThat(assertSame(1, "(aa", List.of()).get("code").asText()).isEqualTo("bad_query");
    assertThat(assertSame(2, "aa", List.of("version=1", "after=nobody")).has("error")).isTrue();
  }

  @Test
  void aDocumentComesFromItsShardAlone() throws Exception {
    cluster.members.forEach(member -> member.asked.clear());
    for (String id : List.of("thing/0", "thing/1", "thing/599", "thing/600")) {
      String path = "/v1/indexes/things/documents/" + id;
      assertThat(cluster.members.get(0).node.get(path).body()).isEqualTo(single.get(path).body());
    }
    // A slow replica is joined by the shard's other one, but never by the third node.
    assertThat(
            cluster.members.stream().flatMap(member -> member.asked.stream()).filter("get"::equals))
        .hasSizeBetween(4, 8);
  }

  @Test
  void theClientGivesWhatANodeDoes() throws Exception {
    ClusterClient client = cluster.client();
    Search search = Search.of("aa abc~1").withSize(70).withSort("sold,_score");
    List<String> ids = new ArrayList<>();
    Results page = client.search("things", search);
    for (; !page.hits().isEmpty(); page = client.search("things", search.after(page))) {
      page.hits().forEach(hit -> ids.add(hit.id()));
    }
    JsonNode all =
        single.search("things", "aa abc~1", "k=600", "sort=sold,_score", "countBy=tag").json();
    assertThat(ids)
        .hasSize((int) page.total())
        .isEqualTo(
            all.get("hits").findValues("fields").stream()
                .map(it -> it.get("id").asText())
                .toList());

    Results rich =
        client.search(
            "things",
            search
                .with("highlight", "true")
                .with("explain", "true")
                .with("countBy", "tag")
                .with("countRange", "year:[0 TO 1]"));
    Match first = rich.hits().get(0);
    assertThat(first.score()).isEqualTo(all.at("/hits/0/score").floatValue());
    assertThat(first.explanation().orElseThrow().value()).isCloseTo(first.score(), within(1e-4f));
    assertThat(first.highlights()).isNotEmpty();
    assertThat(rich.counts().get("tag").get(0).count())
        .isEqualTo(all.at("/counts/tag/0/count").asLong());
    assertThat(rich.ranges()).containsExactly(Map.entry("year:[0 TO 1]", 0L));
    StoredDocument stored = client.get("things", first.id()).orElseThrow();
    assertThat(stored.fields()).isEqualTo(first.fields());
    assertThat(stored.version())
        .isPositive()
        .isEqualTo(
            single
                .get("/v1/indexes/things/documents/" + first.id())
                .json()
                .get("_version_")
                .asLong());
    assertThat(client.get("things", "none")).isEmpty();
    assertThatThrownBy(() -> client.search("thing", search))
        .isInstanceOfSatisfying(
            ClusterException.class, e -> assertThat(e.code()).isEqualTo("no_such_index"));
    assertThatThrownBy(() -> client.search("things", search.with("srot", "year")))
        .hasMessageContaining("'sort'");
  }

  @Test
  void nodesAnswerNoPeerWithoutTheToken() throws Exception {
    URI hello = cluster.members.get(0).node.address().resolve("/peer/hello");
    single
        .send(HttpRequest.newBuilder(hello).POST(HttpRequest.BodyPublishers.noBody()))
        .refused(401, "unauthorized", "token");
    try (ClusterClient client = ClusterClient.builder(cluster.zookeeper.hosts()).connect()) {
      assertThatThrownBy(() -> client.search("things", Search.of("aa")))
          .hasMessageContaining("needs a token");
    }
  }

  @Test
  void theStatusCommandListsNodesShardsAndReplicas(@TempDir Path home) throws Exception {
    Path token = Files.writeString(home.resolve("token"), TestCluster.TOKEN);
    TestCluster.Member member = cluster.members.get(0);
    Run table =
        Run.of(Commands.standard(), "status", "--zookeeper", cluster.zookeeper.hosts()).succeeded();
    assertThat(table.out())
        .contains(member.name(), "leader", "No errors.")
        .containsPattern("things +1 +serving +7 +600 ");
    assertThat(table.lines())
        .filteredOn(line -> line.matches("things +1 +shard-\\d+ .* [\\d.:]+, [\\d.:]+"))
        .hasSize(7);
    assertThat(
            Run.of(Commands.standard(), "status", "--node", member.name(), "--token-file", token)
                .succeeded()
                .out())
        .isEqualTo(table.out());
    String json =
        Run.of(Commands.standard(), "status", "--zookeeper", cluster.zookeeper.hosts(), "--json")
            .succeeded()
            .out();
    assertThat(TestNode.JSON.readTree(json).has("node")).isFalse();
    assertThat(member.node.get("/v1/metrics").body())
        .contains(
            "shardwright_index_replicas{index=\"things\"} 2",
            "shardwright_nodes{state=\"ready\"} 2",
            "shardwright_nodes{state=\"leader\"} 1");
    assertThat(TestNode.JSON.readTree(json).get("indexes"))
        .isEqualTo(member.node.get("/v1/status").json().get("indexes"));
    assertThat(Run.of(Commands.standard(), "status", "--node", single.address()).succeeded().out())
        .contains("shard-00006");
    Run.of(Commands.standard(), "status", "--node", member.name()).failed(1, "--token-file");
    Run.of(
            Commands.standard(),
            "status",
            "--zookeeper",
            cluster.zookeeper.hosts() + "/other",
            "--timeout",
            "2")
        .failed(1, cluster.zookeeper.hosts());
  }
}
