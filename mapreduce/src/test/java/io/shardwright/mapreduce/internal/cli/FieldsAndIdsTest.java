package io.shardwright.mapreduce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.Workspace;
import io.shardwright.mapreduce.transform.RecordTransform;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldsAndIdsTest {
  private static final String TYPED =
      "{'fields':{'title':'text','unit_price':'double','day':'date','stock':'long'}}";

  private final Workspace work;

  FieldsAndIdsTest(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @Test
  void theSummarySaysWhatWasDetectedAndWhichRowsWereSkipped() throws IOException {
    work.add("a.csv", "Price list", "March", "", "id,title", "a,Tea", "b,Rye", "c,Oat");
    work.add("b.csv", "sep=;", "id;title", "d;Jam");
    work.add("c.jsonl", "{'id':'e'}");

    assertThat(work.build("--split-size", 20).result())
        .contains(
            "csv, header in row 4 (3 records); jsonl (1 record).",
            "skipped as a title in " + work.input().resolve("a.csv") + " (2 rows). If");
  }

  @Test
  void aSpreadsheetAsItIsSavedGivesTheIndexOfACleanFile() throws IOException {
    work.add(
        "a.csv",
        "id,title,unit_price,day,stock",
        "007,Tea,1234.5,2021-03-04,",
        "8,Rye,2,2021-12-24,1000000");
    work.build(work.schema(TYPED)).result();
    Map<String, ByteBuffer> clean = Workspace.content(work.index());

    work.add(
        "a.csv",
        "\ufeffID; Title ;Unit Price;DAY;Stock\r",
        "007;Tea;1.234,50;4.3.2021; \r",
        "8;Rye;2,0;24 Dec 2021;1.000.000\r");
    work.build(work.schema(TYPED), "--overwrite").result();

    assertThat(Workspace.content(work.index())).isEqualTo(clean);
    assertThat(work.documents())
        .contains("{'id':'007','title':'Tea','unit_price':1234.5,'day':'2021-03-04T00:00:00Z'}");
  }

  @Test
  void aPointAmongDecimalCommasIsNotGuessed() throws IOException {
    work.add("a.csv", "id;unit_price", "a;1.250", "b;2,5");

    work.build(work.schema(TYPED))
        .refused(1, "a.csv has numbers with a decimal comma", "--decimal-separator");
    work.build(work.schema(TYPED), "--decimal-separator", "comma").result();

    assertThat(work.documents())
        .containsExactly("{'id':'a','unit_price':1250.0}", "{'id':'b','unit_price':2.5}");
  }

  @Test
  void withoutASchemaValuesComeBackAsTheyWentIn() throws IOException {
    work.add("a.csv", "Id,code", "1,007");
    work.add("b.csv", "ID,id", "other,2");
    work.add(
        "c.jsonl",
        "{'id':9007199254740993,'big':9007199254740993}",
        "{'id':['4'],'big':0.5,'code':7}");

    work.build().result();

    assertThat(work.documents())
        .containsExactly(
            "{'ID':'other','id':'2'}",
            "{'id':'1','code':'007'}",
            "{'id':'4','big':0.5,'code':7}",
            "{'id':'9007199254740993','big':9007199254740993}");
  }

  @Test
  void fieldsLeftOutAreCountedAndNamed() throws IOException {
    work.add(
        "a.jsonl", "{'id':'a','tags':['x','y'],'note':1}", "{'id':'b','tags':['z'],'title':'Rye'}");

    assertThat(work.build(work.schema(TYPED), "--split-size", 30).result())
        .contains("not in the schema: 'tags' (2 records), 'note' (1 record).");

    assertThat(work.documents()).containsExactly("{'id':'a'}", "{'id':'b','title':'Rye'}");
  }

  @Test
  void anAvroSchemaGivesTheDefaultTypes() throws IOException {
    org.apache.avro.Schema suit = SchemaBuilder.enumeration("Suit").symbols("HEARTS");
    org.apache.avro.Schema card =
        SchemaBuilder.record("Card")
            .fields()
            .requiredInt("id")
            .optionalDouble("weight")
            .requiredString("text")
            .name("suit")
            .type(suit)
            .noDefault()
            .endRecord();
    try (var file = new DataFileWriter<>(new GenericDatumWriter<>(card))) {
      file.create(card, work.add("a.avro").toFile());
      file.append(
          new GenericRecordBuilder(card)
              .set("id", 1)
              .set("text", "Aces")
              .set("suit", new GenericData.EnumSymbol(suit, "HEARTS"))
              .build());
    }

    work.build("--analyzer", "english").result();

    assertThat(work.manifest().schema())
        .contains(
            Schema.of(
                "id",
                Field.of("weight", FieldType.DOUBLE),
                Field.text("text", "english"),
                Field.of("suit", FieldType.KEYWORD)));
  }

  @Test
  void generatedIdsAreTheSameAtAnySplitSize() throws IOException {
    work.add("a.jsonl", "{'t':'same'}", "{'t':'same'}", "{'t':'same'}");
    work.add("b.jsonl", "{'t':'same'}");

    assertThat(work.build().result()).contains("Ids were generated", "4 records");
    List<String> first = work.documents();
    work.build("--overwrite", "--split-size", 10, "--shards", 2).result();

    assertThat(work.documents())
        .isEqualTo(first)
        .hasSize(4)
        .contains("{'t':'same','id':'a.jsonl#13'}");
  }

  @Test
  void oneIdFarIntoTheInputMakesTheOtherRecordsRejects() throws IOException {
    work.add("a.jsonl", Collections.nCopies(1_500, "{'t':'nameless'}").toArray(String[]::new));
    work.add("z.jsonl", "{'id':'z'}");

    work.build()
        .refused(
            1,
            "z.jsonl, line 1 has one",
            "a.jsonl, line 1: the id field 'id' is missing",
            "--generate-ids");

    work.build("--max-rejects", "100%", "--split-size", "10k").result();
    assertThat(work.counts()).containsEntry("indexed", 1L).containsEntry("rejected", 1_500L);

    work.build("--overwrite", "--generate-ids").result();
    assertThat(work.counts())
        .containsEntry("indexed", 1_501L)
        .containsEntry("generatedIds", 1_500L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"20", "1m"})
  void theLimitOnDistinctFieldsHoldsAtAnySplitSize(String splitSize) throws IOException {
    work.add("a.jsonl", "{'id':'a','f1':1111}", "{'id':'b','f2':2222}", "{'id':'c','f3':3333}");

    work.build("--max-distinct-fields", 2, "--split-size", splitSize)
        .refused(1, "more than 2 distinct fields", "--schema");
    work.build("--max-distinct-fields", 3, "--split-size", splitSize).result();
  }

  @Test
  void aTransformRunsBeforeTheIdIsTakenAndMayReject() throws IOException {
    work.add("a.jsonl", "{'name':'Ada'}", "{'other':1}");

    String summary =
        work.build("--transform", NameAsId.class.getName(), "--max-rejects", 1).result();

    assertThat(work.documents()).containsExactly("{'name':'Ada','id':'Ada'}");
    assertThat(summary)
        .contains("line 2: the transform failed with java.util.NoSuchElementException");
  }

  static final class NameAsId implements RecordTransform {
    @Override
    public Document apply(Document record) {
      return record.toBuilder().add("id", record.value("name").orElseThrow()).build();
    }
  }
}
