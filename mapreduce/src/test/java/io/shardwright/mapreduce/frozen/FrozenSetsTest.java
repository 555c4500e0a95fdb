package io.shardwright.mapreduce.frozen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shardwright.deploy.DeployedIndex;
import io.shardwright.deploy.Version;
import io.shardwright.index.IndexChecker;
import io.shardwright.index.IndexCommit;
import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.schema.Document;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What earlier releases wrote still works. If this fails, users' indexes would: mend the product,
 * and never the frozen files.
 */
@ParameterizedClass
@MethodSource("io.shardwright.mapreduce.frozen.FrozenSet#all")
class FrozenSetsTest {
  private static final String NOTES = " --store $SET/store --name notes";

  @Parameter FrozenSet original;
  @TempDir Path folder;
  private FrozenSet set;

  @BeforeEach
  void copy() throws IOException {
    set = original.copyTo(folder.resolve("set"));
  }

  @Test
  void everythingIsSound() {
    for (String index :
        List.of(
            "full", "incremental", "inferred", "library", "lucene", "store/notes", "store/other")) {
      set.run("check $SET/" + index).result();
    }
  }

  @Test
  void everyStructureReadsAsItDid() throws IOException {
    Map<String, JsonValue> indexes = fingerprints().get("indexes").asObject();
    assertThat(indexes).isNotEmpty();
    for (Map.Entry<String, JsonValue> index : indexes.entrySet()) {
      try (IndexReader reader = set.open(index.getKey())) {
        assertThat(Fingerprints.of(reader))
            .as(index.getKey())
            .containsExactlyInAnyOrderEntriesOf(index.getValue().asObject(JsonValue::asString));
      }
    }
  }

  @Test
  void analyzersGiveTheTermsThatTheyGave() throws IOException {
    JsonValue frozen = fingerprints();
    assertSameTerms(frozen.get("analyzersOnText"), frozen.get("text").asString());
    assertSameTerms(frozen.get("analyzersOnEveryCodePoint"), Fingerprints.everyCodePoint());
  }

  @Test
  void commandsAnswerAsTheyDid() throws IOException {
    List<String> lines = Files.readAllLines(set.path(FrozenSet.ANSWERS));
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      JsonValue frozen = FrozenSet.parse(line);
      List<String> command = frozen.get("command").asList(JsonValue::asString);
      Object expected = frozen.get("output").toPlain();
      if (command.get(0).equals("dump") && !command.contains("--rejects")) {
        assertThat((Object) set.answer(command)).as("%s", command).isEqualTo(expected);
      } else {
        assertHolds(set.answer(command), expected, command + " ");
      }
    }
  }

  @Test
  void aWriterAppendsAndMerges() throws IOException {
    Directory directory = FileDirectory.mapped(set.path("library"));
    assertThat(IndexCommit.list(directory))
        .extracting(commit -> commit.userData().get("offset"))
        .containsExactly("150", "151");
    List<String> expected = documents("library", "d9");
    expected.add("{\"id\":\"new\",\"_version_\":1}");

    try (IndexWriter writer = IndexWriter.append(directory)) {
      writer.add(Document.builder().add("id", "new").build());
      writer.delete("d9");
      IndexChecker.check(writer.commit());
      writer.forceMerge(1);
      IndexChecker.check(writer.commit());
    }
    assertThat(documents("library")).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void aBuildIsABaseForChangesReshardingAndExport() throws IOException {
    List<String> expected = documents("incremental", "d9", "d5");
    expected.add("{\"id\":\"d5\",\"_version_\":3}");
    Path changes = changes("{'id':'d9','_delete_':true}", "{'id':'d5','_version_':2}");
    set.run("build --base $SET/incremental --update-semantics hybrid -o $SET/next -i", changes)
        .result();
    set.run("reshard $SET/next --shards 3 -o $SET/resharded").result();
    set.run("export $SET/incremental -o $SET/exported").result();

    for (String index : List.of("next", "resharded", "exported")) {
      set.run("check $SET/" + index).result();
    }
    assertThat(documents("next")).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(documents("resharded")).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void theStoreTakesDeploysRollbacksAndPrunes() throws IOException {
    List<String> before = documents("store/notes");
    List<String> after = documents("store/notes", "b");
    Path changes = changes("{'id':'b','_delete_':true}");
    // This machine's clock may be behind that of the one that froze the store.
    set.run("build --base $SET/store/notes --allow-older -o $SET/next" + NOTES + " -i", changes)
        .result();
    assertThat(documents("store/notes")).isEqualTo(after);

    set.run("rollback --to 3" + NOTES).result();
    set.run("prune --keep 1 --grace 0" + NOTES).result();
    set.run("check $SET/store/notes").result();
    assertThat(documents("store/notes")).isEqualTo(before);
    assertThat(Workspace.names(set.path("store/notes/versions"))).hasSize(1);

    set.run("deploy $SET/full --allow-older" + NOTES).result();
    assertThat(documents("store/notes")).isEqualTo(documents("full"));
    set.run("deploy $SET/lucene --store $SET/store --name solr").result();
  }

  @Test
  void aNodeFetchesFromTheStore() throws IOException {
    org.apache.hadoop.fs.Path store = new org.apache.hadoop.fs.Path(set.path("store").toUri());
    try (DeployedIndex index = DeployedIndex.open(store, "notes", new Configuration())) {
      assertThat(index.versions()).extracting(Version::number).containsExactly(2L, 3L);
      for (Version version : index.versions()) {
        List<Directory> shards = new ArrayList<>();
        for (String shard : version.contents().shardNames()) {
          Path copy = folder.resolve(version.number() + "/" + shard);
          version.fetchShard(shard, copy);
          shards.add(FileDirectory.mapped(copy));
        }
        try (IndexReader reader = IndexReader.open(shards)) {
          assertThat(reader.document("a").orElseThrow().value("text")).contains("Blue whale");
        }
      }
    }
  }

  private JsonValue fingerprints() throws IOException {
    return FrozenSet.parse(Files.readString(set.path(FrozenSet.FINGERPRINTS)));
  }

  private Path changes(String... lines) throws IOException {
    return new Workspace(folder).add("changes.jsonl", lines);
  }

  /** Returns an index's documents with their versions, sorted, but for those with some ids. */
  private List<String> documents(String index, String... without) {
    List<String> all =
        new ArrayList<>(
            set.run("dump --show *,_version_ $SET/" + index).result().lines().sorted().toList());
    for (String id : without) {
      assertThat(all.removeIf(line -> line.contains("\"id\":\"" + id + "\""))).as(id).isTrue();
    }
    return all;
  }

  private static void assertSameTerms(JsonValue frozen, String text) throws IOException {
    assertThat(frozen.asObject(JsonValue::asString))
        .isNotEmpty()
        .allSatisfy((name, sum) -> assertThat(Fingerprints.of(name, text)).as(name).isEqualTo(sum));
  }

  /** Objects may have gained members, and a score may differ in the last digit of a logarithm. */
  private static void assertHolds(Object actual, Object expected, String path) {
    if (expected instanceof Map<?, ?> members && actual instanceof Map<?, ?> found) {
      members.forEach((name, value) -> assertHolds(found.get(name), value, path + "/" + name));
    } else if (expected instanceof List<?> elements && actual instanceof List<?> found) {
      assertThat(found).as("%s", path).hasSameSizeAs(elements);
      for (int i = 0; i < elements.size(); i++) {
        assertHolds(found.get(i), elements.get(i), path + "/" + i);
      }
    } else if (path.endsWith("/score") && actual instanceof Double score) {
      assertThat(score).as("%s", path).isCloseTo((Double) expected, withinPercentage(1e-4));
    } else {
      assertThat(actual).as("%s", path).isEqualTo(expected);
    }
  }
}
