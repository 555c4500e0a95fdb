package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadCommandsTest {
  @TempDir Path folder;
  private Path index;

  @BeforeEach
  void build() throws IOException {
    index = folder.resolve("an index");
    Builds.write(Folder.local(index), 3, 30, "whale", 0);
  }

  @Test
  void everyCommandHasAnExample() {
    for (String name : Commands.standard().names()) {
      assertThat(run(name, "--help").succeeded().out())
          .containsPattern("(?s)Examples:.*shardwright " + name);
    }
  }

  @Test
  void dumpKeepsEveryValueExact() throws IOException {
    Schema schema =
        Schema.of(
            "id",
            Field.of("count", FieldType.LONG),
            Field.of("price", FieldType.DOUBLE).withMultiValued(true),
            Field.of("time", FieldType.DATE),
            Field.of("blob", FieldType.BINARY),
            Field.of("flag", FieldType.BOOLEAN),
            Field.of("tags", FieldType.KEYWORD).withMultiValued(true));
    Document document =
        Document.builder()
            .add("id", "é\"\n😀")
            .add("count", Long.MAX_VALUE)
            .addAll("price", List.of(new BigDecimal("12345678901234567890.10"), 0.1, Double.NaN))
            .add("time", Instant.parse("1969-07-20T20:17:40.000000001Z"))
            .add("blob", new byte[] {-1, 0})
            .add("flag", true)
            .addAll("tags", List.of("one"))
            .build();
    Folder typed =
        Builds.write(
            Folder.local(folder.resolve("typed")),
            schema,
            List.of(List.of(document)),
            Builds.START);
    assertThat(run("dump", typed).succeeded().out())
        .isEqualTo(
            """
            {"id":"é\\"\\n😀","count":9223372036854775807,"price":[12345678901234567890.10,0.1,"NaN"],\
            "time":"1969-07-20T20:17:40.000000001Z","blob":"/wA=","flag":true,"tags":["one"]}
            """);
  }

  @Test
  void dumpKeepsLongTextOutsideTheBasicPlane() throws IOException {
    String text = "a😀 𠮷".repeat(5000);
    Document document = Document.builder().add("id", "1").add("body", text).build();
    Folder wide =
        Builds.write(
            Folder.local(folder.resolve("wide")),
            Builds.SCHEMA,
            List.of(List.of(document)),
            Builds.START);
    assertThat(parse(run("dump", wide)).get("body").asString()).isEqualTo(text);
  }

  @Test
  void dumpTakesFieldsAndSingleShards() {
    List<String> all = run("dump", index, "--show", "id").succeeded().lines();
    assertThat(all).hasSize(30).contains("{\"id\":\"doc-7\"}");
    assertThat(
            IntStream.range(0, 3)
                .boxed()
                .flatMap(
                    shard ->
                        run("dump", index.resolve(ShardInfo.folderName(shard)), "--show", "id")
                            .lines()
                            .stream()))
        .containsExactlyElementsOf(all);
    run("dump", index, "--show", "bdy").failed(2, "Did you mean 'body'?");
  }

  @Test
  void dumpPrintsRejects() throws IOException {
    assertThat(run("dump", index, "--rejects").succeeded().out()).isEmpty();
    assertThat(run("dump", index.resolve("_rejects")).succeeded().out()).isEmpty();
    Path file = Files.createDirectory(index.resolve("_rejects")).resolve("part-00000.avro");
    org.apache.avro.Schema schema =
        SchemaBuilder.record("Reject")
            .fields()
            .requiredLong("offset")
            .requiredBytes("content")
            .endRecord();
    try (DataFileWriter<GenericRecord> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      writer.setCodec(CodecFactory.deflateCodec(1)).create(schema, file.toFile());
      for (byte[] content : List.of("{é".getBytes(UTF_8), new byte[] {-1})) {
        writer.append(
            new GenericRecordBuilder(schema)
                .set("offset", 7L)
                .set("content", ByteBuffer.wrap(content))
                .build());
      }
    }
    assertThat(run("dump", index, "--rejects").succeeded().lines())
        .containsExactly(
            "{\"offset\":7,\"content\":\"{é\"}", "{\"offset\":7,\"contentBase64\":\"/w==\"}")
        .isEqualTo(run("dump", file.getParent()).lines());
    run("check", index).succeeded();
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 20));
    run("dump", index, "--rejects").failed(1, file + " is damaged");
  }

  @Test
  void inspectShowsShardsFieldsTermsAndSections() throws IOException {
    JsonValue json = parse(run("inspect", index, "--json", "--top-terms", 2));
    assertThat(json.get("documents").asLong()).isEqualTo(30);
    assertThat(json.get("shards").asList().get(1).get("range").asString())
        .isEqualTo("d5550000-2aa9ffff");
    assertThat(Json.compact(json.get("fields").asList().get(1).toPlain()))
        .isEqualTo(
            """
            {"name":"body","type":"text","documents":30,"tokens":90,"terms":32,\
            "topTerms":[{"documents":30,"term":"number"},{"documents":30,"term":"whale"}]}\
            """);
    assertThat(json.get("sections").asObject()).isNotEmpty();
    assertThat(run("inspect", index).succeeded().out())
        .contains("shard-00002", "SECTION")
        .containsPattern("body +whale +30");
    assertThat(parse(run("inspect", index.resolve("shard-00001"), "--json")).get("shards").asList())
        .hasSize(1);
  }

  @Test
  void everyCommandNamesADamagedFile() throws IOException {
    assertThat(run("check", index).succeeded().out()).contains("30 documents in 3 shards");
    long seed = 7;
    Random random = new Random(seed);
    for (Path file : files()) {
      byte[] sound = Files.readAllBytes(file);
      for (int round = 0; round < 6 && sound.length > 0; round++) {
        int at = random.nextInt(sound.length);
        byte[] flipped = sound.clone();
        flipped[at] ^= (byte) (1 << random.nextInt(8));
        replace(file, round % 2 == 0 ? flipped : Arrays.copyOf(sound, at));
        run("check", index).failed(1, file + " is damaged");
        run("inspect", index).failed(1, file.toString());
        if (!file.endsWith(BuildReport.FILE_NAME)) {
          assertThat(run("dump", index).failed(1, file.toString()).out())
              .as("seed %d", seed)
              .isEmpty();
        }
      }
      Files.delete(file);
      run("check", index).failed(1, file.toString(), "missing");
      Files.write(file, sound);
    }
  }

  @Test
  void checkListsAllDamage() throws IOException {
    List<Path> segments =
        files().stream().filter(file -> file.toString().endsWith(".sws")).toList();
    replace(segments.get(0), new byte[3]);
    Files.delete(segments.get(1));
    Path stray = Files.createFile(index.resolve("shard-00002/extra"));
    Path strayShard = Files.createDirectory(index.resolve("shard-00003"));
    Files.createFile(index.resolve("shard-00002/.extra.crc"));
    run("check", index)
        .failed(
            1,
            segments.get(0).toString(),
            segments.get(1).toString(),
            stray.toString(),
            strayShard.toString(),
            "4 problems");
    Files.delete(index.resolve(Manifest.FILE_NAME));
    run("check", index)
        .failed(1, Manifest.FILE_NAME, segments.get(0).toString(), segments.get(1).toString());
  }

  @Test
  void checkPrintsOneObjectWhateverItFinds() throws IOException {
    long bytes = parse(run("inspect", index, "--json")).get("bytes").asLong();
    assertThat(run("check", index, "--json").succeeded().lines())
        .containsExactly(
            "{\"path\":\"%s\",\"sound\":true,\"documents\":30,\"shards\":3,\"bytes\":%d,\"findings\":[]}"
                .formatted(index, bytes));
    Path segment =
        files().stream().filter(file -> file.toString().endsWith(".sws")).toList().get(0);
    replace(segment, new byte[3]);
    assertOneFinding(index, segment, "is damaged");
    assertOneFinding(segment.getParent(), segment, "is damaged");
    Files.delete(segment);
    assertOneFinding(index, segment, "is damaged: it is missing");
    assertOneFinding(segment.getParent(), segment, "is damaged: it is missing");
    assertThat(run("check", folder.resolve("absent"), "--json").failed(1, "absent").out())
        .isEmpty();
  }

  @Test
  void checkReportsAVersionThatLostItsManifest() throws IOException {
    run("deploy", index, "--store", folder.resolve("store"), "--name", "books").succeeded();
    Path books = folder.resolve("store/books");
    Path version = Path.of(parse(run("inspect", books, "--json")).get("path").asString());
    Path manifest = version.resolve(Manifest.FILE_NAME);
    replace(manifest, new byte[3]);
    assertOneFinding(books, manifest, "is damaged");
    Files.delete(manifest);
    assertOneFinding(books, manifest, "is damaged: it is missing");
  }

  private static void assertOneFinding(Path checked, Path file, String problem) throws IOException {
    Run run = run("check", checked, "--json").failed(1, "1 problem");
    assertThat(run.lines()).hasSize(1);
    JsonValue json = Json.parse("output", run.out().getBytes(UTF_8));
    assertThat(json.get("sound").toPlain()).isEqualTo(false);
    assertThat(json.get("findings").asList()).hasSize(1);
    JsonValue finding = json.get("findings").asList().get(0);
    assertThat(finding.get("file").asString()).isEqualTo(file.toString());
    assertThat(finding.get("message").asString()).startsWith(file + " " + problem);
  }

  @Test
  void checkFindsMisplacedAndRepeatedIds() throws IOException {
    Document contact = Document.builder().add("id", "contact").build();
    Folder wrong =
        Builds.write(
            Folder.local(folder.resolve("wrong")),
            Builds.SCHEMA,
            List.of(List.of(contact, contact), List.of(contact)),
            Builds.START);
    assertThat(run("check", wrong).failed(1, "2 problems").err())
        .containsPattern("shard-00000 .* more than once .*'contact'")
        .containsPattern("shard-00001 .* belong in another shard");
  }

  @Test
  void swappedShardsDoNotOpen() throws IOException {
    Files.move(index.resolve("shard-00000"), index.resolve("aside"));
    Files.move(index.resolve("shard-00001"), index.resolve("shard-00000"));
    assertThatThrownBy(() -> ShardSet.open(FolderTree.local(index)).openShard(0))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining("commit-");
  }

  @Test
  void whatIsNoIndexIsNamed() {
    for (String command : List.of("dump", "inspect", "check")) {
      run(command, folder.resolve("absent")).failed(1, "absent does not exist");
      run(command, folder).failed(1, "_manifest.json is missing");
      run(command, index.resolve("_SUCCESS")).failed(1, "_SUCCESS is a file");
      run(command, "").failed(2, "as a path");
      run(command, "books-2027-01-07T02:30/x")
          .failed(1, Path.of("books-2027-01-07T02:30/x").toAbsolutePath() + " does not exist");
      run(command, "file:books").failed(2, "as a path");
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(index)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Writes a new file, as an earlier command may still have the old one mapped. */
  private static void replace(Path file, byte[] content) throws IOException {
    Files.delete(file);
    Files.write(file, content);
  }

  private static JsonValue parse(Run run) throws IOException {
    return Json.parse("output", run.succeeded().out().getBytes(UTF_8));
  }

  private static Run run(Object... arguments) {
    return Run.of(Commands.standard(), arguments);
  }
}
