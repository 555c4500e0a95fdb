package io.shardwright.mapreduce.internal.input;

import static io.shardwright.mapreduce.internal.input.Inputs.assertOutline;
import static io.shardwright.mapreduce.internal.input.Inputs.document;
import static io.shardwright.mapreduce.internal.input.Inputs.documents;
import static io.shardwright.mapreduce.internal.input.Inputs.outline;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParquetInputTest {
  @TempDir Path folder;

  private static Group row(String fields) {
    return new SimpleGroup(MessageTypeParser.parseMessageType("message m {" + fields + "}"));
  }

  private static Group withId(Binary id) {
    return row("required binary id (STRING);").append("id", id);
  }

  @ParameterizedTest
  @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4", "LZ4_RAW"})
  void readsEveryCodecAndRejectsOneRow(CompressionCodecName codec) throws IOException {
    List<Group> rows =
        List.of(
            withId(Binary.fromString("1")),
            withId(Binary.fromConstantByteArray(new byte[] {-1})),
            withId(Binary.fromString("3")));
    Path file = Sample.writeParquet(folder.resolve("input"), codec, rows);
    assertOutline(outline(file), "1", "!UTF-8", "3");
    Files.write(file, Sample.compress(Files.readAllBytes(file), 9_999, GZIPOutputStream::new));
    assertOutline(outline(file), "1", "!UTF-8", "3");
    Configuration encrypting = Inputs.configure(List.of(file));
    encrypting.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, true);
    assertThat(Inputs.read(encrypting)).isEqualTo(Inputs.read(file));
  }

  @Test
  void readsNestedAndLogicalTypes() throws IOException {
    Group row =
        row("""
        required int32 price (DECIMAL(5,2)); required int64 at (TIMESTAMP(MICROS,true)); required int32 day (DATE);
        required int64 big (INTEGER(64,false)); required float real; required fixed_len_byte_array(2) half (FLOAT16);
        required group tags (LIST) { repeated group list { optional binary element (STRING); } }
        required group old (LIST) { repeated group array { required int32 n; } }
        required group m (MAP) { repeated group key_value { required binary key (STRING); optional group value { required boolean b; } } }
        """)
            .append("price", 150)
            .append("at", 1_000_001L)
            .append("day", 1)
            .append("big", -1L)
            .append("real", 0.1f)
            .append("half", Binary.fromConstantByteArray(new byte[] {0, (byte) 0xBE}));
    row.addGroup("tags").addGroup("list").append("element", "x");
    row.addGroup("old").addGroup("array").append("n", 7);
    row.addGroup("m").addGroup("key_value").append("key", "k").addGroup("value").append("b", true);
    Path file =
        Sample.writeParquet(
            folder.resolve("input"), CompressionCodecName.UNCOMPRESSED, List.of(row));
    assertThat(documents(file))
        .containsExactly(
            document(
                "price",
                new BigDecimal("1.50"),
                "at",
                Instant.ofEpochSecond(1, 1_000),
                "day",
                Instant.ofEpochSecond(86_400),
                "big",
                new BigDecimal("18446744073709551615"),
                "real",
                0.1,
                "half",
                -1.5,
                "tags",
                List.of("x"),
                "old.n",
                List.of(7),
                "m.k.b",
                true));
    Configuration conf = Inputs.configure(List.of(file));
    assertThat(Inputs.list(conf).survey().fields())
        .contains(
            Field.of("at", FieldType.DATE), Field.of("tags", FieldType.TEXT).withMultiValued(true))
        .hasSize(8);
  }

  @Test
  void followsTheSpecificationOnOldListsAndMapsWithoutValues() throws IOException {
    Group row =
        row(
            """
        required group rows (LIST) { repeated group item { repeated int32 cell; } }
        required group seen (MAP) { repeated group key_value { required binary key (STRING); } }
        """);
    row.addGroup("rows").addGroup("item").append("cell", 1).append("cell", 2);
    row.addGroup("seen").addGroup("key_value").append("key", "k");
    Path file =
        Sample.writeParquet(
            folder.resolve("input"), CompressionCodecName.UNCOMPRESSED, List.of(row));
    assertThat(documents(file))
        .containsExactly(document("rows.cell", List.of(1, 2), "seen", List.of("k")));
  }

  @Test
  void goesOnAfterADamagedRowGroup() throws IOException {
    Path file =
        Sample.writeParquet(
            folder.resolve("input"),
            CompressionCodecName.UNCOMPRESSED,
            IntStream.range(0, 8).mapToObj(i -> withId(Binary.fromString("row" + i))).toList());
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, US_ASCII).indexOf("row3")] = 'x';
    assertOutline(outline(Files.write(file, bytes)), "!rows 1 to 7", "row7");
  }
}
