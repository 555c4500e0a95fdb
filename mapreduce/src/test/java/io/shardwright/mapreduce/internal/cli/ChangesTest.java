package io.shardwright.mapreduce.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the records of an incremental build mean. */
class ChangesTest {
  @TempDir static Path shared;
  private static Workspace inferred;
  private static Workspace declared;
  private Workspace work;

  @BeforeAll
  static void buildBases() throws IOException {
    inferred = new Workspace(shared.resolve("inferred"));
    declared = new Workspace(shared.resolve("declared"));
    for (Workspace base : List.of(inferred, declared)) {
      base.add(
          "a.jsonl",
          IntStream.range(0, 6)
              .mapToObj(i -> "{'id':'d" + i + "','n':" + i + "}")
              .toArray(String[]::new));
    }
    inferred.build("--analyzer", "english").result();
    declared.build(declared.schema("{'fields':{'n':'long'}}")).result();
  }

  @BeforeEach
  void setUp(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @Test
  void everyFormatCanDeleteAndNameAVersionAndAPart() throws IOException {
    work.add(
        "a.json",
        "[{'id':'d0','_delete_':true,'_version_':1},",
        "{'id':'d5','_version_':7,'nonfield.partref':'json'}]");
    work.add(
        "b.csv",
        "nonfield.partref,ID,n,_version_,_DELETE_",
        ",d1,,1,TRUE",
        "csv,d5,9,7,",
        ",new,9,,false");
    work.add(
        "c.xml",
        "<add><doc><field name='id'>d2</field><field name='_delete_'>true</field><field name='_version_'>1</field></doc>",
        "<doc partref='xml'><field name='id'>d5</field><field name='_version_'>7</field></doc></add>");
    work.add(
        "d.trec",
        "<DOC><DOCNO>d3</DOCNO><_delete_>true</_delete_><_version_>1</_version_></DOC>",
        "<DOC><DOCNO>d5</DOCNO><_version_>7</_version_><nonfield.partref>trec</nonfield.partref></DOC>");
    var type =
        SchemaBuilder.record("Change")
            .fields()
            .optionalString("partref")
            .requiredString("id")
            .optionalBoolean("_delete_")
            .optionalLong("_version_")
            .endRecord();
    try (var file = new DataFileWriter<>(new GenericDatumWriter<>(type))) {
      file.create(type, work.input().resolve("e.avro").toFile());
      file.append(
          new GenericRecordBuilder(type)
              .set("id", "d4")
              .set("_delete_", true)
              .set("_version_", 1L)
              .build());
      file.append(
          new GenericRecordBuilder(type)
              .set("partref", "avro")
              .set("id", "d5")
              .set("_version_", 7L)
              .build());
    }

    for (Workspace base : List.of(inferred, declared)) {
      assertThat(
              change(base, "--update-semantics", "consistent", "--max-rejects", 5, "--overwrite")
                  .result())
          .contains(
              "11 records = 1 indexed + 0 superseded (duplicate ids) + 5 deletes + 5 rejected",
              "1 inserted, 0 replaced, 5 deleted. The new documents have version 2.",
              "b.csv, line 3: VersionConflict in part 'csv': the change expects version 7, but the document 'd5' has version 1")
          .doesNotContain("Left out");
      assertThat(work.documents()).containsExactly("{'id':'d5','n':5}", "{'id':'new','n':9}");
      assertThat(work.manifest().schema()).isEqualTo(base.manifest().schema());
      assertThat(rejects("partRef")).containsExactly("json", "csv", "xml", "trec", "avro");
    }
  }

  @Test
  void tablesAndPairsCanDeleteToo() throws IOException {
    work.add("a.tsv", "id\t_delete_\t_version_", "d0\tyes\t1");
    work.add("b.lines", "FIELDS_HEADER_INDICATOR###\tid\t_delete_\t_version_", "d1\ttrue\t1");
    MessageType row =
        MessageTypeParser.parseMessageType(
            "message m { required binary id; required boolean _delete_; required int32 _version_; }");
    try (var file =
        ExampleParquetWriter.builder(new LocalOutputFile(work.input().resolve("c.parquet")))
            .withType(row)
            .build()) {
      file.write(
          new SimpleGroup(row).append("id", "d2").append("_delete_", true).append("_version_", 1));
    }
    try (var out = new FSDataOutputStream(Files.newOutputStream(work.input().resolve("d")), null);
        var file =
            SequenceFile.createWriter(
                new Configuration(false),
                SequenceFile.Writer.stream(out),
                SequenceFile.Writer.keyClass(Text.class),
                SequenceFile.Writer.valueClass(Text.class))) {
      file.append(new Text("d3"), new Text("{\"_delete_\": true, \"_version_\": 1}"));
    }

    change(inferred, "--update-semantics", "consistent").result();

    assertThat(work.documents()).containsExactly("{'id':'d4','n':4}", "{'id':'d5','n':5}");
  }

  @Test
  void aDumpWithVersionsIsABatchThatChangesNoValue() throws IOException {
    Workspace base = new Workspace(work.folder().resolve("base"));
    base.add(
        "a.jsonl",
        "{'id':'a','real':[NaN,-Infinity,1e300,-0.0],'day':'1969-12-31','blob':'/wA=','ok':true}",
        "{'id':'b','real':[0.12345678901234567890],'by':{'name':' x '}}");
    base.build(
            base.schema(
                "{'fields':{'real':{'type':'double','multiValued':true},'day':'date',"
                    + "'blob':'binary','ok':'boolean','by.name':'keyword'}}"))
        .result();
    Files.createDirectories(work.input());
    Files.writeString(
        work.input().resolve("dump.jsonl"),
        Outcome.inProcess("dump", base.index(), "--show", "*,_version_").result());

    assertThat(change(base, "--update-semantics", "consistent").result()).contains("2 replaced");
    assertThat(work.documents()).isEqualTo(base.documents());
  }

  @Test
  void solrsOwnDeletesApplyInOrderWhateverTheIdFieldIsCalled() throws IOException {
    Workspace base = new Workspace(work.folder().resolve("base"));
    base.add("a.csv", "sku,name", "a,old", "b,old", "c,old");
    base.build("--id-field", "sku").result();
    work.add(
        "a.xml",
        "<update><delete><id>a</id> <id version='5' partref='late'>b</id></delete>",
        "<add><doc><field name='sku'>a</field></doc></add><delete><query>*:*</query></delete></update>");
    work.add("b.xml", "<delete><id version='1'>c</id>");

    change(base, "--update-semantics", "hybrid", "--max-rejects", 3).result();

    assertThat(work.documents()).containsExactly("{'sku':'a'}", "{'sku':'b','name':'old'}");
    assertThat(String.join("\n", rejects("reason")))
        .containsSubsequence("outside any", "</delete> is missing", "expects version 5");
  }

  @Test
  void badRecordsAreWrongUsageAndNamedByTheirPlace() throws IOException {
    Path file =
        work.add(
            "a.jsonl",
            "{'n':1}",
            "{'id':'d0','_version_':'soon'}",
            "{'id':'d0','_delete_':'perhaps'}",
            "{'id':'d0','_version_':[1,2]}",
            "{'id':'d0','_delete_':true,'_version_':-1}",
            "{'partref':'mine','id':'d0','n':1.5}",
            "{'id': cut short");

    change(inferred, "--update-semantics", "hybrid", "--max-rejects", 7).result();

    assertThat(rejects("type")).hasSize(7).containsOnly("WrongUsage");
    assertThat(rejects("partRef"))
        .startsWith(file + ", line 1")
        .endsWith("mine", file + ", line 7");
    assertThat(String.join("\n", rejects("reason")))
        .containsSubsequence(
            "needs the id",
            "whole number, not 'soon'",
            "true or false, not 'perhaps'",
            "several values",
            "negative",
            "only a full build");
    assertThat(work.manifest()).isEqualTo(inferred.manifest());
  }

  @Test
  void failuresOfMappersAndReducersCountTogether() throws IOException {
    work.add(
        "a.jsonl",
        "{'id':'d0','_version_':9}",
        "{'n':1}",
        "{'id':'d1','_version_':1}",
        "{'id':'x'}");
    List<String> mode = List.of("--update-semantics", "consistent");

    change(inferred, mode, "--max-rejects", 1)
        .refused(1, "2 of 4 records", "WrongUsage", "VersionConflict");
    change(inferred, mode, "--max-rejects", "49%").refused(1, "2 of 4 records");
    work.add("a.jsonl", "{'id':'d0'}");
    change(inferred, mode).refused(1, "Some changes failed", "line 1: DocumentAlreadyExists");
    assertThat(Workspace.names(work.folder())).containsExactly("in");
  }

  @Test
  void theCountsAddUpWithDeletes() throws IOException {
    work.add(
        "a.jsonl",
        "{'id':'d0','_delete_':true,'n':'not read'}",
        "{'id':'d0','n':10,'_version_':'not read'}",
        "{'id':'d1','n':11}",
        "{'id':'d1','_delete_':true}",
        "{'id':'d1','_delete_':true}",
        "{'id':'x','n':1}",
        "{'id':'x','n':2}");

    change(declared).result();

    assertThat(work.counts())
        .containsAllEntriesOf(
            Map.of(
                "read",
                7L,
                "indexed",
                2L,
                "superseded",
                2L,
                "deletes",
                3L,
                "idleDeletes",
                1L,
                "inserted",
                1L,
                "replaced",
                1L,
                "deleted",
                1L));
    assertThat(
            Outcome.inProcess("search", work.index(), "id:d0", "--json", "--show", "n,_version_")
                .result())
        .containsIgnoringWhitespaces("\"fields\":{\"n\":10,\"_version_\":2}");
  }

  @Test
  void onlyAnIndexWithoutASchemaTakesNewFieldsAndLists() throws IOException {
    work.add("a.jsonl", "{'id':'x','title':'Running ships'}", "{'id':'y','n':[7,8]}");

    change(inferred).result();
    assertThat(work.manifest().schema().orElseThrow().fields())
        .endsWith(
            Field.of("n", FieldType.LONG).withMultiValued(true), Field.text("title", "english"));
    assertThat(Outcome.inProcess("search", work.index(), "ship n:8 n:5").result())
        .startsWith("3 matches");

    assertThat(change(declared, "--overwrite", "--max-rejects", 1).result())
        .contains("not in the schema: 'title'", "field 'n' has several values");
  }

  @Test
  void generatedIdsNeverReplaceThoseOfAnEarlierBatch() throws IOException {
    work.add("a.jsonl", "{'n':70}");
    change(inferred, "--generate-ids").result();
    Path first = Files.move(work.index(), work.folder().resolve("first"));

    work.build("--base", first, "--generate-ids").result();

    assertThat(work.documents())
        .contains("{'n':70,'id':'a.jsonl#0@2'}", "{'n':70,'id':'a.jsonl#0@3'}");
  }

  @Test
  void aFullBuildLeavesControlsOutAndRejectsDeletes() throws IOException {
    work.add(
        "a.jsonl",
        "{'partref':'p','id':'a','_version_':77,'_delete_':false,'nonfield.partref':'r'}",
        "{'id':'a','_delete_':true}");

    assertThat(work.build("--max-rejects", 1).result())
        .contains("'_version_' (1 record)", "line 2: the record is a delete");
    assertThat(Outcome.inProcess("dump", work.index(), "--show", "*,_version_").result())
        .isEqualToIgnoringNewLines("{\"partref\":\"p\",\"id\":\"a\",\"_version_\":1}");
  }

  @Test
  void aDeclaredVersionFieldKeepsItsValues() throws IOException {
    Workspace base = new Workspace(work.folder().resolve("base"));
    base.add("a.jsonl", "{'id':'a','_version_':1700}");
    base.build(base.schema("{'fields':{'_version_':'long'}}")).result();
    work.add("a.jsonl", "{'id':'a','_version_':1800}");

    change(base, "--update-semantics", "hybrid").refused(2, "field of its own named _version_");
    change(base).result();

    assertThat(work.documents()).containsExactly("{'id':'a','_version_':1800}");
  }

  @Test
  void optionsMustAgreeWithTheBase() throws IOException {
    work.add("a.jsonl", "{'id':'x'}");

    change(inferred, "--shards", 2).refused(2, "--shards 2 contradicts", "1 shard", "reshard");
    change(inferred, "--id-field", "n").refused(2, "id field 'id'");
    change(inferred, "--analyzer", "simple").refused(2, "english");
    change(inferred, work.schema("{'fields':{'n':'long'}}")).refused(2, "built without one");
    change(declared, work.schema("{'fields':{'n':'double'}}")).refused(2, "n (long");
    change(declared, "--duplicates", "fail").refused(2, "input order");
    change(declared, "--segments", 2).refused(2, "--compact");
    change(declared, "--output-format", "lucene").refused(2, "export");
    work.build("--update-semantics", "hybrid").refused(2, "--base");
    change(declared, work.schema("{'fields':{'n':'long'}}"), "--shards", 1, "--id-field", "id")
        .result();
  }

  private Outcome change(Workspace base, Object... options) {
    return work.build("--base", base.index(), List.of(options));
  }

  private List<String> rejects(String member) throws IOException {
    List<String> values = new ArrayList<>();
    for (String line :
        Outcome.inProcess("dump", work.index(), "--rejects").result().lines().toList()) {
      values.add(Json.parse("a reject", line.getBytes(UTF_8)).get(member).asString());
    }
    return values;
  }
}
