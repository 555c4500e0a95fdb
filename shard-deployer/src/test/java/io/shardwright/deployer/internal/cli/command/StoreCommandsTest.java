package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.PlainFileSystem;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class StoreCommandsTest {
  @TempDir Path folder;

  @Test
  void deployVersionsRollbackAndPrune() throws IOException {
    store("versions").failed(1, "Nothing has been deployed");
    store("prune", "--keep", 1).failed(1, "Nothing has been deployed");
    assertThat(store("deploy", build(10, 1)).succeeded().out())
        .contains("Deployed version 1", "10 documents in 2 shards");
    Folder second = build(12, 2);
    assertThat(store("deploy", second).succeeded().err()).contains("Uploading 100%");
    assertThat(store("deploy", second).succeeded().out()).contains("Version 2", "already current");
    assertThat(dump()).hasSize(12);
    assertThat(store("rollback").succeeded().out()).contains("Version 1", "current again");
    assertThat(dump()).hasSize(10);
    assertThat(store("versions").succeeded().out())
        .containsPattern("1 +current +10 +2")
        .containsPattern("2 +kept +12");
    JsonValue json = Json.parse("versions", store("versions", "--json").out().getBytes(UTF_8));
    assertThat(json.get("current").asLong()).isEqualTo(1);
    Path kept = Path.of(json.get("versions").asList().get(1).get("path").asString());
    assertThat(store("prune", "--keep", 1).succeeded().out())
        .contains("Kept version 2", "grace period");
    assertThat(store("prune", "--keep", 1, "--grace", 0, "--dry-run").succeeded().out())
        .contains("Would remove version 2");
    assertThat(kept).exists();
    assertThat(store("prune", "--keep", 1, "--grace", 0).succeeded().out())
        .contains("Removed version 2");
    assertThat(kept).doesNotExist();
    store("rollback", "--to", 9).failed(1, "Version 9 of books does not exist");
    Run.of(Commands.standard(), "dump", folder.resolve("store"))
        .failed(1, "is a store", "store/books");
  }

  @Test
  void dryRunChangesNothingAndJsonIsOneObject() throws IOException {
    Folder first = build(10, 1);
    assertThat(store("deploy", first, "--dry-run").succeeded().out())
        .contains("Would upload", "10 documents in 2 shards", "version 1", "no version yet");
    store("deploy", first, "--dry-run", "--smoke", "squid").failed(1, "has 0 hits");
    store("deploy", first, "--dry-run", "--group", "no-such-group").failed(1, "no group");
    assertThat(folder.resolve("store")).doesNotExist();

    JsonValue done = json(store("deploy", first, "--json"));
    assertThat(done.get("changed").asBoolean()).isTrue();
    assertThat(done.get("version").asLong()).isEqualTo(1);
    assertThat(done.get("documents").asLong()).isEqualTo(10);
    assertThat(Path.of(done.get("path").asString(), "_SUCCESS")).exists();
    assertThat(json(store("deploy", first, "--json")).get("changed").asBoolean()).isFalse();
    assertThat(json(store("deploy", first, "--json", "--dry-run")).get("action").asString())
        .isEqualTo("none");

    Folder second = build(12, 2);
    JsonValue plan = json(store("deploy", second, "--move", "--dry-run", "--json"));
    assertThat(plan.get("action").asString()).isEqualTo("rename");
    assertThat(plan.get("version").asLong()).isEqualTo(2);
    assertThat(plan.get("replaces").get("documents").asLong()).isEqualTo(10);
    second.root().create("README").close();
    assertThat(store("deploy", second, "--move", "--dry-run").succeeded().out())
        .contains("Would upload", "replacing version 1", "then be deleted");
    Path segment = folder.resolve("build-2/shard-00000/segment-000000.sws");
    Files.write(segment, new byte[(int) Files.size(segment)]);
    store("deploy", second, "--dry-run", "--force").failed(1, segment + " is damaged");
    assertThat(dump()).hasSize(10);
    assertThat(folder.resolve("store/books/staging")).isEmptyDirectory();
  }

  @Test
  void aBuildsPreviewSaysWhatWouldBeReplacedAndRefused() throws IOException {
    assertThat(store("preview").succeeded().err())
        .contains("no version yet")
        .doesNotContain("refuse");
    assertThat(folder.resolve("store")).doesNotExist();
    store("deploy", build(11, 1)).succeeded();

    Run preview = store("preview", "--move", "--smoke", "3=whale");
    assertThat(preview.err())
        .contains(
            "Would move the build",
            "replacing version 1 (11 documents",
            "Nothing would be pruned",
            "fewer than 6 documents",
            "started before 2026-01-02T00:00:00Z",
            "base other than version 1",
            "fewer than 3 hits for 'whale'");
    assertThat(json(preview).get("refuses").asList()).hasSize(4);
    assertThat(json(store("preview", "--force")).get("refuses").asList()).isEmpty();
    store("deploy", build(5, 2)).failed(1, "--max-loss");
    store("deploy", build(6, 3)).succeeded();
  }

  @Test
  void eachGateRefusesAndNamesItsOverride() throws IOException {
    store("deploy", build(100, 5)).succeeded();
    store("deploy", build(50, 6)).succeeded();
    Folder shrunk = build(24, 7);
    store("deploy", shrunk).failed(1, "24 documents where version 2 has 50", "--max-loss 52%");
    store("deploy", shrunk, "--max-loss", "52%").succeeded();
    Folder older = build(30, 1);
    store("deploy", older).failed(1, "before the build of version 3", "--allow-older");
    store("deploy", older, "--allow-older").succeeded();
    Folder unfinished = build(31, 8);
    unfinished.root().delete("_SUCCESS");
    store("deploy", unfinished).failed(1, "no _SUCCESS", "--allow-incomplete");
    assertThat(dump()).hasSize(30);
    store("deploy", unfinished, "--allow-incomplete").succeeded();
    store("deploy", build(1, 0), "--force").succeeded();
    assertThat(dump()).hasSize(1);
  }

  @Test
  void smokeQueriesMustReachTheirMinimum() throws IOException {
    Folder build = build(10, 1);
    store("deploy", build, "--smoke", "whale", "--smoke", "squid")
        .failed(1, "'squid' has 0 hits, and needs 1", "--force");
    store("deploy", build, "--smoke", "11=whale").failed(1, "has 10 hits, and needs 11");
    store("deploy", build, "--smoke", "(whale").failed(1, "'(whale' cannot run");
    assertThat(folder.resolve("store")).doesNotExist();
    store("deploy", build, "--smoke", "10=body:whale", "--smoke", "\"number 7\"").succeeded();
    store("deploy", build(11, 2), "--smoke", "squid", "--force").succeeded();
  }

  @Test
  void changeOfOneStoredByteIsANewVersion() throws IOException {
    Schema schema = Schema.of("id", Field.of("price", FieldType.LONG).withIndexed(false));
    for (int price = 10; price <= 11; price++) {
      Document document = Document.builder().add("id", "1").add("price", price).build();
      store(
              "deploy",
              Builds.write(
                  Folder.local(folder.resolve("at-" + price)),
                  schema,
                  List.of(List.of(document)),
                  Builds.START))
          .succeeded();
    }
    assertThat(dump()).containsExactly("{\"id\":\"1\",\"price\":11}");
  }

  @Test
  void misspelledGroupLeavesNoPrivateFolderBehind() throws IOException {
    store("deploy", build(1, 1), "--group", "no-such-group").failed(1, "no group 'no-such-group'");
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @Test
  void noOverrideLetsAMissingFileThrough() throws IOException {
    Folder build = build(10, 1);
    build.volume().delete(build.child("shard-00001"));
    store("deploy", build, "--force").failed(1, "shard-00001", "missing");
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @Test
  void damagedLogEntryIsNamedAndNeverSkipped() throws IOException {
    store("deploy", build(10, 1)).succeeded();
    store("deploy", build(11, 2)).succeeded();
    Path entry = folder.resolve("store/books/log/0000000002.json");
    Files.writeString(entry, Files.readString(entry).replace("deploy", "deplox"));
    store("versions").failed(1, entry + " is damaged");
    store("prune", "--keep", 1, "--grace", 0).failed(1, entry + " is damaged");
    Files.delete(entry);
    assertThat(dump()).hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "..", "../x", "a/b", "/etc", "file:x", ".hidden", "a b"})
  void namesCannotLeadOutsideTheStore(String name) throws IOException {
    Run.of(
            Commands.standard(),
            "deploy",
            build(1, 1),
            "--store",
            folder.resolve("store"),
            "--name",
            name)
        .failed(2, "cannot name an index");
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @Test
  void wrongOptionsExitWithTwo() throws IOException {
    Folder build = build(1, 1);
    Run.of(Commands.standard(), "deploy", build, "--name", "books").failed(2, "--store");
    store("deploy", build, "--max-loss", 50).failed(2, "--max-loss");
    store("deploy", build, "--permissions", "rw").failed(2, "octal");
    store("deploy", build, "--replication", 0).failed(2, "--replication");
    store("prune").failed(2, "--keep");
    store("prune", "--keep", 0).failed(2, "--keep");
    store("prune", "--keep", 1, "--grace", 5).failed(2, "--grace");
  }

  @Test
  void anIndexInAStoreIsNotTakenForAStore() throws IOException {
    Folder build = build(1, 1);
    store("deploy", build).succeeded();
    Path deployed = folder.resolve("store/books");

    Run.of(Commands.standard(), "deploy", build, "--store", deployed, "--name", "books")
        .failed(2, "Leave 'books' out of --store");

    assertThat(deployed.resolve("books")).doesNotExist();
  }

  @Test
  void fileSystemWithoutAnAtomicCommitIsRefused() throws IOException {
    Run.of(
            Commands.standard(),
            "-D",
            "fs.plain.impl=" + PlainFileSystem.class.getName(),
            "deploy",
            build(1, 1),
            "--store",
            "plain://" + folder.resolve("store"),
            "--name",
            "books")
        .failed(1, "not known to create a file atomically");
    assertThat(folder.resolve("store")).doesNotExist();
  }

  private Folder build(int documents, int day) throws IOException {
    return Builds.write(Folder.local(folder.resolve("build-" + day)), 2, documents, "whale", day);
  }

  private static JsonValue json(Run run) throws IOException {
    return Json.parse("output", run.succeeded().out().getBytes(UTF_8));
  }

  private List<String> dump() {
    return Run.of(Commands.standard(), "dump", folder.resolve("store/books")).succeeded().lines();
  }

  private Run store(Object... arguments) {
    Stream<Object> target = Stream.of("--store", folder.resolve("store"), "--name", "books");
    return Run.of(
        Commands.standard().with("preview", PreviewCommand::new),
        Stream.concat(Stream.of(arguments), target).toArray());
  }

  /** Uses the deploy options as {@code build --dry-run --json} does. */
  @Command
  static final class PreviewCommand implements Subcommand {
    @Mixin final DeployOptions options = new DeployOptions();

    @Override
    public void run(Context context) throws IOException {
      context.out().println(Json.compact(options.preview(context)));
    }
  }
}
