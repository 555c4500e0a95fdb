package io.shardwright.mapreduce;

import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder with input files, and the index that a test builds of them. */
public record Workspace(Path folder) {
  public Path input() {
    return folder.resolve("in");
  }

  public Path index() {
    return folder.resolve("index");
  }

  /** Writes an input file. Single quotes stand for double ones. */
  public Path add(String name, String... lines) throws IOException {
    Files.createDirectories(input());
    return Files.writeString(
        input().resolve(name), String.join("\n", lines).replace('\'', '"') + "\n");
  }

  /** Writes seeded documents with the ids from {@code first} on. */
  public Path addRandom(String name, int first, int count) throws IOException {
    Random random = new Random(first);
    String[] lines = new String[count];
    for (int i = 0; i < count; i++) {
      String body =
          random
              .ints(1 + random.nextInt(30), 1, 2_000)
              .mapToObj(n -> "w" + 2_000 / n)
              .collect(Collectors.joining(" "));
      lines[i] =
          "{'id':'d" + (first + i) + "','body':'" + body + "','n':" + random.nextLong() + "}";
    }
    return add(name, lines);
  }

  /** Writes a schema file, and returns the option that names it. */
  public List<Object> schema(String json) throws IOException {
    return List.of(
        "--schema", Files.writeString(folder.resolve("schema.json"), json.replace('\'', '"')));
  }

  public Outcome build(Object... options) {
    return Outcome.inProcess("build", "-i", input(), "-o", index(), List.of(options));
  }

  /** Returns the index's documents as sorted lines of JSON, with single quotes. */
  public List<String> documents() {
    return Outcome.inProcess("dump", index()).result().replace('"', '\'').lines().sorted().toList();
  }

  public Manifest manifest() throws IOException {
    return Manifest.read(FileDirectory.unmapped(index()));
  }

  public Map<String, Long> counts() throws IOException {
    return BuildReport.read(FileDirectory.unmapped(index())).counts();
  }

  /** Returns the names in a folder, hidden ones included. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  /** Returns the bytes of all of an index's files but the report, which has the time in it. */
  public static Map<String, ByteBuffer> content(Path index) throws IOException {
    Map<String, ByteBuffer> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(index)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(index.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
      }
    }
    files.remove(BuildReport.FILE_NAME);
    return files;
  }
}
