package io.shardwright.mapreduce.frozen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.index.IndexWriter;
import io.shardwright.index.OpenMode;
import io.shardwright.index.WriterSettings;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A sound file from a later release is refused by name, is not called damaged, and is left alone.
 */
class NewerFormatTest {
  private static final int NEWER = 99;
  private static final String NOTES = " --store $SET/store --name notes";

  @TempDir Path folder;
  private FrozenSet set;

  @BeforeEach
  void copy() throws IOException {
    set = new FrozenSet(FrozenSet.HOME.resolve("format-1")).copyTo(folder.resolve("set"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"segment-000000.sws", "segment-000000-000002.swd", "commit-000002.json"})
  void aFileOfAnIndex(String name) throws IOException {
    Path file = set.path("library/" + name);
    String before = checksum(Files.readAllBytes(file));
    raiseVersion(file);
    String after = checksum(Files.readAllBytes(file));
    for (String commit : List.of("commit-000001.json", "commit-000002.json")) {
      editSealed(set.path("library/" + commit), json -> json.replace(before, after));
    }

    assertRefused(file, "search $SET/library sea", "dump $SET/library", "check $SET/library");
    Map<String, ByteBuffer> content = Workspace.content(set.root());
    FileDirectory directory = FileDirectory.mapped(set.path("library"));
    assertThatThrownBy(
            () ->
                IndexWriter.open(
                    directory, Samples.SCHEMA, OpenMode.APPEND, WriterSettings.defaults()))
        .isInstanceOf(UnsupportedFormatException.class)
        .hasMessageContaining(name);
    assertThat(Workspace.content(set.root())).isEqualTo(content);
  }

  /** A later release may change the shards and keep the manifest's format. */
  @Test
  void aShardOfABuild() throws IOException {
    Path commit = set.path("inferred/shard-00000/commit-000001.json");
    byte[] before = Files.readAllBytes(commit);
    raiseVersion(commit);
    byte[] after = Files.readAllBytes(commit);
    editSealed(
        set.path("inferred/_manifest.json"),
        json ->
            json.replaceFirst(
                before.length + "(,\\s+\"checksum\": \")" + checksum(before),
                after.length + "$1" + checksum(after)));
    assertRefusedAsABuild(commit);
  }

  @Test
  void aManifest() throws IOException {
    assertRefusedAsABuild(raiseVersion(set.path("inferred/_manifest.json")));
  }

  @Test
  void aReport() throws IOException {
    assertRefused(
        raiseVersion(set.path("inferred/_report.json")),
        "check $SET/inferred",
        "deploy $SET/inferred --force" + NOTES);
  }

  @Test
  void aLogEntry() throws IOException {
    List<String> entries = Workspace.names(set.path("store/notes/log"));
    assertRefused(
        raiseVersion(set.path("store/notes/log/" + entries.get(entries.size() - 1))),
        "search $SET/store/notes whale",
        "check $SET/store/notes",
        "versions" + NOTES,
        "rollback" + NOTES,
        "prune --keep 1 --grace 0" + NOTES,
        "deploy $SET/full --force" + NOTES,
        "build --base $SET/store/notes --compact -o $SET/next");
  }

  private void assertRefusedAsABuild(Path file) throws IOException {
    assertRefused(
        file,
        "search $SET/inferred whale",
        "inspect $SET/inferred",
        "check $SET/inferred",
        "deploy $SET/inferred --store $SET/store --name new",
        "build --base $SET/inferred --compact -o $SET/next",
        "reshard $SET/inferred --shards 3 -o $SET/next",
        "export $SET/inferred -o $SET/next");
  }

  private void assertRefused(Path file, String... commands) throws IOException {
    Map<String, ByteBuffer> content = Workspace.content(set.root());
    for (String command : commands) {
      Outcome outcome = set.run(command);
      assertThat(outcome.err()).as(command).contains("format version").doesNotContain("damaged");
      outcome.refused(1, file + " has format version " + NEWER, "Upgrade Shardwright");
      assertThat(Workspace.content(set.root())).as(command).isEqualTo(content);
    }
  }

  /** Changes the version and mends the file's own checksum, as the manual describes them. */
  private static Path raiseVersion(Path file) throws IOException {
    if (file.toString().endsWith(".json")) {
      editSealed(file, json -> json.replace("\"formatVersion\": 1", "\"formatVersion\": " + NEWER));
      return file;
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int footer = bytes.limit() - 16;
    int table = (int) bytes.putInt(4, NEWER).getLong(footer);
    CRC32C sum = new CRC32C();
    sum.update(bytes.array(), 0, 8);
    sum.update(bytes.array(), table, footer + 8 - table);
    return Files.write(file, bytes.putInt(footer + 8, (int) sum.getValue()).array());
  }

  private static void editSealed(Path file, UnaryOperator<String> edit) throws IOException {
    String json = Files.readString(file);
    String body = edit.apply(json.substring(0, json.lastIndexOf(',')));
    Files.writeString(
        file, body + ",\n  \"checksum\": \"" + checksum(body.getBytes(UTF_8)) + "\"\n}\n");
  }

  private static String checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes);
    return Json.hex((int) sum.getValue());
  }
}
