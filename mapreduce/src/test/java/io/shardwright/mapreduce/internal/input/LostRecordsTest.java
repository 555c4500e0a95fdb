package io.shardwright.mapreduce.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.github.luben.zstd.ZstdOutputStream;
import io.shardwright.mapreduce.internal.input.Inputs.Read;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A reject counts as all the records that it stands for. */
class LostRecordsTest {
  @TempDir Path folder;

  private static List<String> texts(int count) {
    Random random = new Random(5);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                random
                    .ints(8, 1_000, 10_000)
                    .mapToObj(n -> "w" + n)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private byte[] bytes(Sample sample, int records) throws IOException {
    return Files.readAllBytes(sample.write(folder.resolve("part-0"), texts(records)));
  }

  private List<Read> read(byte[] bytes, String... options) throws IOException {
    return Inputs.read(Files.write(folder.resolve("part-0"), bytes), options);
  }

  private List<Read> read(String text, String... options) throws IOException {
    return read(text.getBytes(ISO_8859_1), options);
  }

  private static long total(List<Read> reads) {
    return reads.stream().mapToLong(Read::records).sum();
  }

  private static List<LostRecords> losses(List<Read> reads) {
    return reads.stream().flatMap(read -> read.loss().stream()).toList();
  }

  @Test
  void aParquetRowGroupIsCountedExactly() throws IOException {
    String file = new String(bytes(Sample.PARQUET, 21), ISO_8859_1);
    List<Read> reads = read(file.replace(texts(21).get(9), "x".repeat(47)));

    assertThat(losses(reads)).containsExactly(LostRecords.exactly(7));
    assertThat(total(reads)).isEqualTo(21);
    assertThat(reads.get(7).reason()).endsWith("(counted as 7 records)");
  }

  @Test
  void anAvroFileOfAnUnknownCodecIsCountedExactly() throws IOException {
    String file = new String(bytes(Sample.AVRO_SNAPPY, 21), ISO_8859_1);
    List<Read> reads = read(file.replaceFirst("snappy", "brotli"));

    assertThat(losses(reads)).hasSameSizeAs(reads).noneMatch(LostRecords::isEstimate);
    assertThat(total(reads)).isEqualTo(21);
  }

  @ParameterizedTest
  @EnumSource(names = {"AVRO_SNAPPY", "SEQUENCE_BLOCKS"})
  void aLastBlockThatIsDamagedOrCutIsCountedExactly(Sample sample) throws IOException {
    byte[] bytes = bytes(sample, 30);
    List<Read> cut = read(Arrays.copyOf(bytes, bytes.length - 40));
    bytes[bytes.length - 40] ^= 1;

    for (List<Read> reads : List.of(cut, read(bytes))) {
      assertThat(losses(reads))
          .containsExactly(LostRecords.exactly(sample == Sample.AVRO_SNAPPY ? 2 : 3));
      assertThat(total(reads)).isEqualTo(30);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*(BZIP2|GZIP|ZSTD|UTF16|PARQUET)")
  void aStretchOfZerosIsEstimatedAtAnySplitSize(Sample sample) throws IOException {
    byte[] bytes = bytes(sample, 3_000);
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 10 * 9, (byte) 0);
    List<Read> reads = read(bytes);

    assertThat(total(reads)).isCloseTo(3_000, withinPercentage(3));
    assertThat(losses(reads)).filteredOn(LostRecords::isEstimate).hasSize(1);
    assertThat(losses(read(bytes, "--split-size=20k"))).isEqualTo(losses(reads));
  }

  @ParameterizedTest
  @CsvSource({
    "JSON_LINES,gzip,64m",
    "JSON_LINES,zstd,64m",
    "JSON_LINES,bzip2,64m",
    "JSON_LINES,bzip2,200k",
    "CSV,bzip2,64m",
    "CSV_UTF16,gzip,64m",
    "JSON,gzip,64m",
    "SOLR,zstd,64m",
    "WET,gzip,64m",
    "AVRO,gzip,64m"
  })
  void theRestOfACompressedStreamIsEstimated(Sample sample, String codec, String splitSize)
      throws IOException {
    byte[] bytes =
        Sample.compress(
            bytes(sample, 20_000),
            50_000,
            switch (codec) {
              case "gzip" -> GZIPOutputStream::new;
              case "zstd" -> ZstdOutputStream::new;
              default -> out -> new BZip2CompressorOutputStream(out, 1);
            });
    // From a member's start on, so that no codec gives wrong bytes before it stops.
    String start = new String(bytes, 0, codec.equals("zstd") ? 4 : 10, ISO_8859_1);
    int member = new String(bytes, ISO_8859_1).indexOf(start, bytes.length / 3);
    Arrays.fill(bytes, member, member + 50_000, (byte) 0xFF);
    List<Read> reads = read(bytes, "--split-size=" + splitSize);

    assertThat(total(reads)).isCloseTo(20_000, withinPercentage(10));
    assertThat(losses(reads)).anyMatch(loss -> loss.isEstimate() && loss.records() > 1_000);
  }

  @Test
  void recordsThatAMissingMarkJoinsAreCounted() throws IOException {
    String objects =
        "{'id':1,'tags':[{'id':2},{'id':3}]," + "{'id':4,'in':{'id':5}},".repeat(8) + "{'id':6}";
    assertThat(read(("[" + objects + "]").replace('\'', '"')).get(0).records()).isEqualTo(10);
    assertThat(
            total(
                read("id,body\n1,\"open\n" + "2,b\n".repeat(8) + "3,c\",d\n4,e\n", "--format=csv")))
        .isEqualTo(11);
    String doc = "<doc><field name='id'>1</field></doc>";
    assertThat(read("<add><doc><![CDATA[" + doc.repeat(9) + "</add>").get(0).records())
        .isEqualTo(10);
  }

  @Test
  void oneBadRecordIsOneHoweverLong() throws IOException {
    String line = "{\"id\":1}\n";
    List<Read> reads = read(line.repeat(9) + "{\"id\":\"" + "x".repeat(99_999) + "\n" + line);

    assertThat(total(reads)).isEqualTo(11);
    assertThat(losses(reads)).isEmpty();
  }

  @Test
  void aFileThatCannotBeOpenedIsEstimatedFromItsLinesOrItsSize() throws IOException {
    assertThat(total(read("1,no header\n".repeat(20_000), "--format=csv")))
        .isCloseTo(20_000, withinPercentage(1));
    byte[] footless = Arrays.copyOf(bytes(Sample.PARQUET, 500), 25_600);
    assertThat(read(footless))
        .singleElement()
        .extracting(Read::reason)
        .asString()
        .endsWith("(counted as 100 records, an estimate from 25,600 unread bytes)");
    assertThat(total(read(("%PDF-" + "x".repeat(99_999)).getBytes(UTF_8)))).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"json|{'k0100':'v'", "json|{'k0100':[1}", "json|{'k0100':'v}", "jsonl|{'k0100':'v'"})
  void joinedObjectsAreEstimatedWhateverTheirFirstNames(String format, String broken)
      throws IOException {
    boolean array = format.equals("json");
    String text =
        IntStream.range(0, 1_000)
            .mapToObj(i -> i == 100 ? broken : "{'k%04d':'v'}".formatted(i))
            .collect(Collectors.joining(array ? "," : "", array ? "[" : "", array ? "]" : ""));

    assertThat(total(read(text.replace('\'', '"'), "--format=" + format)))
        .isCloseTo(1_000, withinPercentage(2));
  }

  @Test
  void aWellQuotedRowWithAnInvalidByteIsOne() throws IOException {
    List<Read> reads =
        read(
            "id,body\n1,\"caf\u00E9, tea\n" + "this, that\n".repeat(9) + "\"\n2,b\n",
            "--format=csv");

    assertThat(reads).extracting(Read::rejected).containsExactly(true, false);
    assertThat(total(reads)).isEqualTo(2);
  }
}
