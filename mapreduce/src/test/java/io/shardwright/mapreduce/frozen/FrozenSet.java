package io.shardwright.mapreduce.frozen;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.shard.BuiltIndex;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A folder of indexes and a store as one release wrote them, with the answers that it gave. */
record FrozenSet(Path root) {
  static final Path HOME = Path.of("src/test/frozen");

  /** Commands and their output, one to a line. */
  static final String ANSWERS = "answers.jsonl";

  /** The {@link Fingerprints} of indexes and analyzers. */
  static final String FINGERPRINTS = "fingerprints.json";

  /** Stands for the set's folder in arguments and in output. */
  private static final String ROOT = "$SET";

  static List<FrozenSet> all() throws IOException {
    return Workspace.names(HOME).stream().map(name -> new FrozenSet(HOME.resolve(name))).toList();
  }

  /** Copies the set to a new folder. */
  FrozenSet copyTo(Path copy) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.toList()) {
        Files.copy(file, copy.resolve(root.relativize(file)));
      }
    }
    return new FrozenSet(copy);
  }

  Path path(String name) {
    return root.resolve(name).toAbsolutePath();
  }

  IndexReader open(String name) throws IOException {
    return Files.exists(path(name).resolve("_manifest.json"))
        ? BuiltIndex.open(FolderTree.local(path(name))).openReader()
        : IndexReader.open(FileDirectory.mapped(path(name)));
  }

  /** Runs a command whose words are parted by spaces, and then has further ones as they are. */
  Outcome run(String command, Object... more) {
    return Outcome.inProcess(resolved(List.of(command.split(" "))), List.of(more));
  }

  /** Runs a command that prints JSON, either one value or one to a line. */
  List<Object> answer(List<String> command) throws IOException {
    String out = Outcome.inProcess(resolved(command)).result().replace(path("").toString(), ROOT);
    List<Object> values = new ArrayList<>();
    for (String value : out.matches("(?s).\\R.*") ? List.of(out) : out.lines().toList()) {
      values.add(parse(value).toPlain());
    }
    return values;
  }

  static JsonValue parse(String json) throws IOException {
    return Json.parse("JSON", json.getBytes(UTF_8));
  }

  private List<String> resolved(List<String> words) {
    return words.stream().map(word -> word.replace(ROOT, path("").toString())).toList();
  }

  @Override
  public String toString() {
    return root.getFileName().toString();
  }
}
