package io.shardwright.mapreduce.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.build.output.ShardSetChecker;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.mapreduce.internal.cli.PlainIndex.Step;
import io.shardwright.queryparser.QueryParser;
import io.shardwright.search.Hit;
import io.shardwright.search.IndexSearcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncrementalModelTest {
  private static final int ROUNDS = 30;
  private static final int IDS = 400;
  private static final List<String> QUERIES =
      List.of(
          "w1",
          "w2 w5 w40",
          "+w1 -w3",
          "\"w1 w2\"",
          "\"w1 w3\"~4",
          "w1*",
          "w2 n:[10 TO 60]",
          "*:*");

  @TempDir Path folder;
  private Random random;

  @ParameterizedTest(name = "{0}, seed {1}")
  @CsvSource({"classic, 1, 1", "consistent, 2, 2", "hybrid, 3, 2"})
  void roundsOfChangesEqualAPlainMap(String mode, long seed, int shards) throws IOException {
    random = new Random(seed);
    Workspace work = new Workspace(folder);
    PlainIndex model = new PlainIndex(mode);
    for (int i = 0; i < 3 * IDS / 4; i++) {
      model.documents.put("d" + i, new PlainIndex.Held(fields(), 1));
    }
    Path index = buildFresh(model, "first", shards);
    Set<String> errorsSeen = new TreeSet<>();

    for (int round = 0; round < ROUNDS; round++) {
      List<Step> batch = batch(model, round);
      // Two files, which sometimes are two splits.
      List<String> lines = batch.stream().map(Step::toJson).toList();
      work.add("a.jsonl", lines.subList(0, lines.size() / 2).toArray(String[]::new));
      work.add("b.jsonl", lines.subList(lines.size() / 2, lines.size()).toArray(String[]::new));
      List<String> small =
          round % 5 == 0
              ? List.of(
                  "--split-size=4k",
                  "-Dshardwright.map.buffer=8k",
                  "-Dshardwright.reduce.buffer=40k")
              : List.of();
      Path next = folder.resolve("round-" + round);
      Outcome.inProcess(
              "build",
              "--base",
              index,
              "-i",
              work.input(),
              "-o",
              next,
              "--update-semantics",
              mode,
              "--max-rejects=100%",
              small)
          .result();
      index = next;

      Map<String, String> errors = model.apply(batch);
      errorsSeen.addAll(errors.values());
      assertThat(versioned(index))
          .as("round " + round)
          .containsExactlyInAnyOrderElementsOf(model.lines(true));
      assertThat(errors(index)).as("round " + round).isEqualTo(errors);
      assertThat(BuildReport.read(Folder.local(index).root()).counts())
          .containsEntry("read", (long) batch.size())
          .containsEntry("rejected", (long) errors.size());
      assertBounded(index, shards);
    }
    assertThat(errorsSeen).hasSize(mode.equals("classic") ? 0 : 4);

    Path compacted = folder.resolve("compacted");
    Path resharded = folder.resolve("resharded");
    Outcome.inProcess("build", "--base", index, "--compact", "-o", compacted).result();
    Outcome.inProcess("reshard", index, "--shards", 3, "-o", resharded).result();
    Path fresh = buildFresh(model, "fresh", shards);
    for (Path result : List.of(compacted, resharded)) {
      assertThat(ShardSetChecker.check(Folder.local(result))).isEmpty();
      assertThat(versioned(result)).containsExactlyInAnyOrderElementsOf(model.lines(true));
      for (String query : QUERIES) {
        assertThat(scores(result, query)).as(query).isNotEmpty().isEqualTo(scores(fresh, query));
      }
    }
  }

  private List<Step> batch(PlainIndex model, int round) {
    List<Step> batch = new ArrayList<>();
    String id = "d0";
    for (int left = random.nextInt(round % 7 == 3 ? 200 : 30); left > 0; left--) {
      id = random.nextInt(3) == 0 ? id : "d" + random.nextInt(IDS);
      PlainIndex.Held held = model.documents.get(id);
      Long version =
          switch (random.nextInt(9)) {
            case 0 -> null;
            case 1 -> Long.valueOf(-random.nextInt(2));
            case 2 -> Long.valueOf(1 + random.nextInt(round + 1));
            case 3 -> Long.valueOf(model.nextVersion());
            default -> Long.valueOf(held == null ? -1 : held.version());
          };
      batch.add(
          new Step("r" + batch.size(), id, random.nextInt(4) == 0 ? null : fields(), version));
    }
    return batch;
  }

  private String fields() {
    String body =
        random
            .ints(1 + random.nextInt(30), 1, 200)
            .mapToObj(n -> "w" + 200 / n)
            .collect(Collectors.joining(" "));
    return "'body':'" + body + "','n':" + random.nextInt(100);
  }

  private Path buildFresh(PlainIndex model, String name, int shards) throws IOException {
    Workspace work = new Workspace(folder.resolve(name));
    work.add("all.jsonl", model.lines(false).toArray(String[]::new));
    work.build("--shards", shards).result();
    return work.index();
  }

  private static List<String> versioned(Path index) {
    return Outcome.inProcess("dump", index, "--show", "*,_version_")
        .result()
        .replace('"', '\'')
        .lines()
        .toList();
  }

  private static Map<String, String> errors(Path index) throws IOException {
    Map<String, String> errors = new TreeMap<>();
    for (String line : Outcome.inProcess("dump", index, "--rejects").result().lines().toList()) {
      JsonValue reject = Json.parse("a reject", line.getBytes(UTF_8));
      String reference = reject.get("partRef").asString();
      assertThat(reject.get("content").asString()).startsWith("{\"partref\":\"" + reference + "\"");
      assertThat(errors.put(reference, reject.get("type").asString())).isNull();
    }
    return errors;
  }

  private static void assertBounded(Path index, int shards) throws IOException {
    for (int shard = 0; shard < shards; shard++) {
      try (IndexReader reader = ShardSet.open(Folder.local(index)).openShard(shard)) {
        assertThat(reader.segments()).hasSizeLessThanOrEqualTo(11);
        assertThat(reader.numDeletedDocs()).isLessThanOrEqualTo(reader.numDocs() / 4);
      }
    }
  }

  private static Map<Object, Float> scores(Path index, String query) throws IOException {
    Map<Object, Float> scores = new HashMap<>();
    try (IndexReader reader = ShardSet.open(Folder.local(index)).openReader()) {
      IndexSearcher searcher = new IndexSearcher(reader);
      for (Hit hit : searcher.search(new QueryParser(reader.schema()).parse(query), IDS)) {
        scores.put(searcher.document(hit).value("id").orElseThrow(), hit.score());
      }
    }
    return scores;
  }
}
