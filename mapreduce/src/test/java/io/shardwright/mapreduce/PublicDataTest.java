package io.shardwright.mapreduce;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardwright.deployer.internal.cli.ProcessEnvironment;
import io.shardwright.mapreduce.internal.cli.BuildCommand;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds files that other people made, with no option, and compares what {@code dump} prints. */
class PublicDataTest {
  private static final Path DATA = Path.of(System.getProperty("shardwright.testData", "absent"));
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  @BeforeEach
  void requireData() {
    assumeTrue(Files.isDirectory(DATA), "The public test data is absent: " + DATA);
  }

  private static String run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        BuildCommand.tool().run(ProcessEnvironment.of(new Configuration(), out, err), arguments);
    assertThat(status).as(err.toString(UTF_8)).isZero();
    return out.toString(UTF_8);
  }

  private List<JsonNode> build(String input) throws IOException {
    String index = folder.resolve("index").toString();
    run("build", "-i", DATA.resolve(input).toString(), "-o", index, "--overwrite");
    return parse(run("dump", index));
  }

  /** Parses an array of objects, or objects one after another. */
  private static List<JsonNode> parse(String text) throws IOException {
    return JSON.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
  }

  private static List<JsonNode> expected(String file) throws IOException {
    return parse(Files.readString(DATA.resolve(file)));
  }

  private static List<JsonNode> withoutIds(List<JsonNode> documents) {
    return documents.stream()
        .map(document -> ((ObjectNode) document).<JsonNode>without("id"))
        .toList();
  }

  private static List<String> list(String subfolder) throws IOException {
    try (Stream<Path> files = Files.list(DATA.resolve(subfolder))) {
      return files.map(file -> subfolder + "/" + file.getFileName()).sorted().toList();
    }
  }

  @Test
  void csvSpectrumIsAsExpected() throws IOException {
    List<JsonNode> all = new ArrayList<>();
    for (String file : list("csv-spectrum/json")) {
      all.addAll(expected(file));
    }
    assertThat(withoutIds(build("csv-spectrum/csvs"))).isNotEmpty().isEqualTo(all);
    assertThat(withoutIds(build("csv-spectrum/json"))).isEqualTo(all);
  }

  @Test
  void weatherIsTheSameInEveryCodec() throws IOException {
    List<JsonNode> weather = expected("avro/weather.json");
    Map<String, List<JsonNode>> byFile =
        build("avro/weather*").stream()
            .collect(Collectors.groupingBy(document -> document.get("id").asText().split("#")[0]));
    assertThat(byFile).hasSize(6);
    byFile.forEach(
        (file, documents) ->
            assertThat(withoutIds(documents))
                .as(file)
                .containsExactlyInAnyOrderElementsOf(weather));
  }

  @Test
  void filmsAreTheSameInThreeFormats() throws IOException {
    List<JsonNode> films = expected("solr/films.json");
    // An empty array gives no value.
    films.forEach(
        film ->
            film.properties()
                .removeIf(field -> field.getValue().isArray() && field.getValue().isEmpty()));
    assertThat(build("solr/films.json")).hasSize(1_100).isEqualTo(films);
    Function<JsonNode, String> idAndName = film -> film.get("id") + " " + film.get("name");
    for (String file : List.of("solr/films.csv", "solr/films.xml")) {
      assertThat(build(file).stream().map(idAndName).toList())
          .as(file)
          .isEqualTo(films.stream().map(idAndName).toList());
    }
  }

  @Test
  void jsonComesBackAsItWentIn() throws IOException {
    assertThat(build("solr/books.json")).isEqualTo(expected("solr/books.json"));
    assertThat(withoutIds(build("queries.jsonl"))).isEqualTo(expected("queries.jsonl"));
  }

  @Test
  void otherTextIsOneDocumentPerFile() throws IOException {
    List<JsonNode> documents =
        build("{*.md,avro/*.txt,cranfield/*.txt,parquet/*.txt,solr/*.txt,warc/LICENSE}");
    assertThat(documents).hasSize(8);
    for (JsonNode document : documents) {
      assertThat(document.get("body").asText())
          .isEqualTo(Files.readString(DATA.resolve(document.get("id").asText())));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      avro/alltypes_plain.bzip2.avro | 8 | /0/timestamp_col | 2009-03-01T00:00:00Z
      avro/alltypes_plain.xz.avro | 8 | /1/double_col | 10.1
      avro/fixed_length_decimal.avro | 24 | /23/value | 24.0
      avro/nested_records.avro | 2 | /0/f2.f2_2/1 | 2.2
      avro/syncInMeta.avro | 6001 | /0/Last | Hicks
      avro/timestamp_logical_types.avro | 2 | /1/local_ts_nanos | 1970-01-01T00:00:01Z
      cranfield/cran.all.1400.xml | 1400 | /0/author | brenckman,m.
      cranfield/cran.qry.xml | 225 | /224/id | 365
      mediawiki/enwiki-table-markup.xml.bz2 | 5 | /0/title | Constructive vote of no confidence
      parquet/alltypes_plain.snappy.parquet | 2 | /0/timestamp_col | 2009-04-01T00:00:00Z
      parquet/delta_length_byte_array.parquet | 1000 | /999/FRUIT | apple_banana_mango998001
      parquet/list_columns.parquet | 3 | /2/utf8_list/2 | xyz
      parquet/nested_maps.snappy.parquet | 6 | /5/a.f.4 | false
      parquet/nulls.snappy.parquet | 8 | /7/id | nulls.snappy.parquet#7
      solr/books.csv | 10 | /0/id | 0553573403
      solr/gb18030-example.xml | 1 | /0/features/1 | 这是一个功能
      solr/hd.xml | 2 | /1/cat/1 | hard drive
      solr/utf8-example.xml | 1 | /0/features/5 | escaped ampersand: Bonnie & Clyde
      warc/whirlwind.warc.gz | 1 | /0/title | Escopete - Biquipedia, a enciclopedia libre
      warc/whirlwind.warc.wet.gz | 1 | /0/url | https://an.wikipedia.org/wiki/Escopete
      """)
  void theRestHaveTheirRecords(String file, int count, String pointer, String value)
      throws IOException {
    List<JsonNode> documents = build(file);
    assertThat(documents).hasSize(count);
    assertThat(JSON.createArrayNode().addAll(documents).at(pointer).asText()).isEqualTo(value);
  }
}
