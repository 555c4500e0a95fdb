package io.shardwright.mapreduce.internal.input;

import static io.shardwright.mapreduce.internal.input.Inputs.assertOutline;
import static io.shardwright.mapreduce.internal.input.Inputs.document;
import static io.shardwright.mapreduce.internal.input.Inputs.documents;
import static io.shardwright.mapreduce.internal.input.Inputs.outline;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.util.Utf8;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvroInputTest {
  private static final Schema SIMPLE = record("{'name':'id','type':'string'}");

  @TempDir Path folder;

  private static Schema record(String fields) {
    return new Schema.Parser()
        .parse(("{'type':'record','name':'R','fields':[" + fields + "]}").replace('\'', '"'));
  }

  private static Object datum(Schema schema, String json) throws IOException {
    return new GenericDatumReader<>(schema)
        .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
  }

  private static Object withId(Object id) {
    GenericData.Record record = new GenericData.Record(SIMPLE);
    record.put("id", id);
    return record;
  }

  /** Writes two records to a block. */
  private Path write(Schema schema, String codec, Object... data) throws IOException {
    Path file = folder.resolve("input");
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      writer.setCodec(CodecFactory.fromString(codec)).create(schema, file.toFile());
      for (int i = 0; i < data.length; i++) {
        writer.append(data[i]);
        if (i % 2 == 1) {
          writer.sync();
        }
      }
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "xz", "zstandard"})
  void readsEveryCodecAndReportsTruncation(String codec) throws IOException {
    Path file = write(SIMPLE, codec, withId("1"), withId("2"), withId("3"));
    assertOutline(outline(file), "1", "2", "3");
    assertOutline(outline(file, "--split-size=7"), "1", "2", "3");
    byte[] bytes = Files.readAllBytes(file);
    assertOutline(
        outline(Files.write(file, Arrays.copyOf(bytes, bytes.length - 17))),
        "1",
        "2",
        "!truncated");
  }

  @Test
  void readsNestedAndLogicalTypes() throws IOException {
    Schema schema =
        record(
            """
        {'name':'u','type':['null','long','string']},
        {'name':'tags','type':{'type':'array','items':{'type':'enum','name':'E','symbols':['A','B']}}},
        {'name':'m','type':{'type':'map','values':'float'}},
        {'name':'day','type':{'type':'int','logicalType':'date'}},
        {'name':'at','type':{'type':'long','logicalType':'timestamp-micros'}},
        {'name':'time','type':{'type':'int','logicalType':'time-millis'}},
        {'name':'price','type':{'type':'bytes','logicalType':'decimal','precision':4,'scale':2}},
        {'name':'in','type':{'type':'record','name':'I','fields':[{'name':'raw','type':'bytes'},{'name':'next','type':['null','I']}]}}
        """);
    Path file =
        write(
            schema,
            "null",
            datum(
                schema,
                """
        {'u':{'string':'s'},'tags':['B'],'m':{'k':0.1},'day':-1,'at':-1,'time':3723000,'price':'d',
         'in':{'raw':'a','next':{'I':{'raw':'b','next':null}}}}"""));
    assertThat(documents(file))
        .containsExactly(
            document(
                "u",
                "s",
                "tags",
                List.of("B"),
                "m.k",
                0.1,
                "day",
                Instant.parse("1969-12-31T00:00:00Z"),
                "at",
                Instant.parse("1969-12-31T23:59:59.999999Z"),
                "time",
                "01:02:03",
                "price",
                new BigDecimal("1.00"),
                "in.raw",
                new byte[] {'a'},
                "in.next.raw",
                new byte[] {'b'}));
    Configuration conf = Inputs.configure(List.of(file));
    assertThat(Inputs.list(conf).survey().fields())
        .containsExactly(
            Field.of("tags", FieldType.KEYWORD).withMultiValued(true),
            Field.of("day", FieldType.DATE),
            Field.of("at", FieldType.DATE),
            Field.of("time", FieldType.KEYWORD),
            Field.of("price", FieldType.DOUBLE),
            Field.of("in.raw", FieldType.BINARY));
  }

  @Test
  void ignoresALogicalTypeOnTheWrongType() throws IOException {
    Schema schema =
        record(
            """
        {'name':'day','type':{'type':'long','logicalType':'date'}},
        {'name':'at','type':{'type':'int','logicalType':'timestamp-millis'}}
        """);
    assertThat(documents(write(schema, "null", datum(schema, "{'day':1700000000000,'at':5}"))))
        .containsExactly(document("day", 1_700_000_000_000L, "at", 5));
  }

  @Test
  void rejectsOneRecordOfABlock() throws IOException {
    Path file =
        write(
            SIMPLE,
            "null",
            withId(new Utf8(new byte[] {-1})),
            withId("2"),
            withId("x".repeat(99)),
            withId("4"));
    assertOutline(outline(file, "--max-record-size=50"), "!UTF-8", "2", "!--max-record-size", "4");
    assertThat(Inputs.read(file).get(1).original()).isEqualTo("{\"id\":\"2\"}");
  }

  @Test
  void refusesABlockThatExpandsBeyondTheLimit() throws IOException {
    Path file = write(SIMPLE, "zstandard", withId("x".repeat(70 << 20)), withId("2"), withId("3"));
    assertOutline(outline(file), "!--max-record-size", "2", "3");
  }
}
