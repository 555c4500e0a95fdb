package io.shardwright.mapreduce.frozen;

import io.shardwright.index.CommitPolicy;
import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.index.WriterSettings;
import io.shardwright.internal.analysis.chain.Language;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.merge.MergePolicy;
import io.shardwright.schema.SchemaJson;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a new frozen set with this release. {@code docs/compatibility.md} says when and how. */
final class Freezer {
  private static final List<String> LARGE = List.of("full", "incremental", "library");

  private final FrozenSet set;
  private final Workspace inputs;
  private final List<String> answers = new ArrayList<>();

  private Freezer(FrozenSet set, Workspace inputs) {
    this.set = set;
    this.inputs = inputs;
  }

  /** Works in a scratch folder, whose path the reports will name, and copies the set from there. */
  static void freeze(String name, Path scratch) throws IOException {
    FrozenSet set = new FrozenSet(Files.createDirectory(scratch.resolve(name)));
    Freezer freezer = new Freezer(set, new Workspace(scratch));
    freezer.writeBuilds();
    freezer.writeLibraryIndex();
    freezer.writeStore();
    freezer.recordAnswers();
    freezer.recordFingerprints();
    set.copyTo(Files.createDirectories(FrozenSet.HOME).resolve(name));
  }

  private void writeBuilds() throws IOException {
    List<Object> schema = inputs.schema(SchemaJson.format(Samples.SCHEMA));
    build("full --shards 2", Samples.lines(0, 640, 1, 0), schema);

    List<String> changes = new ArrayList<>(Samples.lines(5, 700, 23, 1));
    changes.addAll(List.of("{'id':'d0','_delete_':true}", "{'id':'d1','_delete_':true}"));
    build("incremental --base $SET/full", changes);
    build("lucene --shards 2 --output-format lucene", Samples.lines(0, 12, 1, 0), schema);
    build("inferred --shards 2 --max-rejects 1", Samples.NOTES);
  }

  /** Two kept commits, several segments, deletions in two generations, and user data. */
  private void writeLibraryIndex() throws IOException {
    WriterSettings settings =
        WriterSettings.defaults()
            .withBufferDocuments(130)
            .withMergePolicy(MergePolicy.none())
            .withCommitPolicy(CommitPolicy.keepAll());
    try (IndexWriter writer =
        IndexWriter.create(FileDirectory.mapped(set.path("library")), Samples.SCHEMA, settings)) {
      for (int number = 0; number < 150; number++) {
        writer.add(Samples.document(number, 2));
      }
      writer.delete("d3");
      writer.commit(Map.of("offset", "150"));
      writer.update(Samples.document(7, 3));
      writer.commit(Map.of("offset", "151"));
    }
  }

  /** Leaves the versions 2 and 3 of {@code notes}, of which 2 is current, and other content. */
  private void writeStore() throws IOException {
    String name = " --store $SET/store --name notes";
    set.run("deploy $SET/inferred" + name).result();
    Path next = inputs.folder().resolve("next");
    Path changes = inputs.add("changes.jsonl", "{'id':'a','text':'Blue whale','new':'field'}");
    set.run("build --base $SET/store/notes" + name, "-i", changes, "-o", next).result();
    set.run("reshard $SET/store/notes --shards 3 --overwrite" + name, "-o", next).result();
    set.run("rollback" + name).result();
    set.run("prune --keep 2 --grace 0" + name).result();

    Path content = Files.createDirectories(inputs.folder().resolve("content/part-0"));
    Files.writeString(content.resolve("data.txt"), "Any bytes.\n");
    set.run("deploy --content text --store $SET/store --name other", content.getParent()).result();
  }

  private void recordAnswers() throws IOException {
    for (String index : LARGE) {
      record("inspect --json --top-terms 1 $SET/" + index);
      for (List<String> search : Samples.SEARCHES) {
        String show = search.contains("--show") ? "" : " --show _version_";
        record("search --json -k 4 $SET/" + index + show, search.toArray(String[]::new));
      }
    }
    record("inspect --json $SET/lucene");
    record("dump $SET/inferred");
    record("dump $SET/inferred --rejects");
    record("dump $SET/store/notes --show *,_version_");
    record("search --json $SET/store/notes whale");
    record("versions --json --store $SET/store --name notes");
    record("versions --json --store $SET/store --name other");
    for (String chain : Samples.CHAINS) {
      record("analyze --json --analyzer", chain, Samples.TEXT);
    }
    record("analyze --json --query --analyzer", "letters | ngram(2, 3)", "Whales");
    Files.write(set.path(FrozenSet.ANSWERS), answers);
  }

  private void recordFingerprints() throws IOException {
    Map<String, Object> indexes = new LinkedHashMap<>();
    for (String index : Stream.concat(LARGE.stream(), Stream.of("inferred")).toList()) {
      try (IndexReader reader = set.open(index)) {
        indexes.put(index, Fingerprints.of(reader));
      }
    }
    Map<String, Object> languages = new LinkedHashMap<>();
    for (Language language : Language.values()) {
      languages.put(language.label(), Fingerprints.of(language.label(), Samples.TEXT));
    }
    Map<String, Object> codePoints = new LinkedHashMap<>();
    for (String analyzer : List.of("standard", "folding", "simple")) {
      codePoints.put(analyzer, Fingerprints.of(analyzer, Fingerprints.everyCodePoint()));
    }
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("indexes", indexes);
    all.put("text", Samples.TEXT);
    all.put("analyzersOnText", languages);
    all.put("analyzersOnEveryCodePoint", codePoints);
    Files.writeString(set.path(FrozenSet.FINGERPRINTS), Json.pretty(all) + "\n");
  }

  private void build(String outputAndOptions, List<String> lines, Object... more)
      throws IOException {
    Path input =
        inputs.add(outputAndOptions.split(" ")[0] + ".jsonl", lines.toArray(String[]::new));
    set.run("build -o $SET/" + outputAndOptions, "-i", input, List.of(more)).result();
  }

  private void record(String words, String... more) throws IOException {
    List<String> command = Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toList();
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("command", command);
    line.put("output", set.answer(command));
    answers.add(Json.compact(line));
  }
}
