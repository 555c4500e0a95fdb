package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchCommandTest {
  private static final Schema SCHEMA =
      Schema.of(
          "id",
          Field.text("title", "standard"),
          Field.text("body", "english"),
          Field.of("author", FieldType.KEYWORD),
          Field.of("year", FieldType.LONG));

  @TempDir static Path folder;
  private static Path index;

  @BeforeAll
  static void build() throws IOException {
    List<Document> books =
        List.of(
            book("a", "White whale", "The hunt for a white whale <at> sea", "Ames", 1851),
            book("b", "Sea stories", "Whales and dogs and kittens", "Brook", 1902),
            book("c", "Café society", "A dog hunts on land", "Ames", 1999),
            book("d\u001b[2J", "Alarm\u0007\u009b1m", "one\r\ntwo \u202e\u001b]0;x", "C\u001b", 5));
    index = folder.resolve("index");
    Builds.write(Folder.local(index), SCHEMA, Builds.route(books, 3), Builds.START);
  }

  private static Document book(String id, String title, String body, String author, long year) {
    return Document.builder()
        .add("id", id)
        .add("title", title)
        .add("body", body)
        .add("author", author)
        .add("year", year)
        .build();
  }

  @Test
  void jsonHasTheQueryTheExactTotalAndTheBestHits() throws IOException {
    Run run = search("whale", "--json", "-k", 1).succeeded();
    assertThat(run.out().replaceAll("\"score\":[\\d.]+", "\"score\":1"))
        .isEqualTo(
            """
            {"query":"whale","total":2,"hits":[{"id":"a","score":1,"fields":{"id":"a",\
            "title":"White whale","body":"The hunt for a white whale <at> sea","author":"Ames",\
            "year":1851}}]}
            """);
    assertThat(run.err()).isEmpty();
    assertThat(json("whale", "-k0").get("total").asLong()).isEqualTo(2);
    assertThat(ids("whale", "-k", Integer.MAX_VALUE)).isEqualTo("a b");
  }

  @Test
  void peopleGetRanksFieldsAndMarkedMatches() {
    Run run = search("title:white hunting", "--highlight", "--show", "year,id").succeeded();
    assertThat(run.out().replaceAll("\\d\\.\\d{4}", "S"))
        .isEqualToNormalizingNewlines(
            """
            2 matches for title:white hunting

             1. a  (score S)
                year: 1851
                title: **White** whale
                body: The **hunt** for a white whale <at> sea

             2. c  (score S)
                year: 1999
                body: A dog **hunts** on land
            """);
  }

  @Test
  void noControlCharacterReachesTheTerminal() {
    String out =
        search("alarm two author:C\u001b", "--explain", "--highlight", "--count-by", "author")
            .succeeded()
            .out();
    assertThat(out).contains("d [2J", "one **two** ]0;x");
    assertThat(out.replace(System.lineSeparator(), "")).doesNotContainPattern("[\\p{Cc}\u202e]");
    assertThat(search("x\u001b:y").failed(2, "no field").err()).doesNotContain("\u001b");
  }

  @ParameterizedTest
  @CsvSource({"-hunt sea, b", "-kitten whale, a", "-Dog whale, a", "@sea, b a", "-kitten, ''"})
  void aQueryMayStartWithADashOrAnAtSign(String query, String expected) throws IOException {
    assertThat(ids(query, "-Dsome.name=1", "--field", "title^3,body")).isEqualTo(expected);
    assertThat(ids("--field=title^3,body", "--", query)).isEqualTo(expected);
  }

  @Test
  void optionsChangeHowAQueryIsRead() throws IOException {
    assertThat(ids("whale", "--field", "title")).isEqualTo("a");
    assertThat(ids("dog sea", "--operator", "and")).isEqualTo("b");
    assertThat(ids("dog AND land OR white")).isEqualTo("c");
    assertThat(ids("dog AND land OR white", "--precedence", "--sort", "id")).isEqualTo("a c");
    assertThat(ids("\"whi* whale\"")).isEqualTo("a");
    assertThat(ids("\"whi* whale\"", "--literal-phrases")).isEmpty();
    assertThat(ids("dog 3W land", "--syntax", "surround")).isEqualTo("c");
    assertThat(ids("<TermQuery fieldName='year'>1902</TermQuery>", "--syntax=xml")).isEqualTo("b");
    assertThat(ids("-land: (", "--syntax", "plain")).isEqualTo("c");
    assertThat(ids("nope:x year:y land", "--lenient")).isEqualTo("c");
  }

  @Test
  void optionsChangeTheOrder() throws IOException {
    assertThat(ids("sea land", "--sort", "author,year:desc")).isEqualTo("c a b");
    assertThat(ids("year:[1000 TO *]", "--boost-field", "year")).isEqualTo("c b a");
    assertThat(json("whale", "--similarity", "bm25:k1=0.9,b=0.4").toPlain())
        .isNotEqualTo(json("whale").toPlain());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lenient", "--sort=author", "--sort=_score,year:desc"})
  void pagesAddUpToTheWholeRanking(String option) throws IOException {
    String query = "*:* dog";
    List<String> pages = new ArrayList<>(List.of(ids(query, option, "-k", 1)));
    while (!pages.get(pages.size() - 1).isEmpty()) {
      pages.add(ids(query, option, "-k", 1, "--after", pages.get(pages.size() - 1)));
    }
    assertThat(String.join(" ", pages).strip()).isEqualTo(ids(query, option));
    assertThat(json(query, option, "--after", "a").get("total").asLong()).isEqualTo(4);
  }

  @Test
  void jsonHasCountsHighlightsAndExplanationsWhenAsked() throws IOException {
    JsonValue counted =
        json("sea land", "--count-by=author", "--count-range=year:[1900 TO *]", "-k0");
    assertThat(
            Json.compact(List.of(counted.get("counts").toPlain(), counted.get("ranges").toPlain())))
        .isEqualTo(
            """
            [{"author":[{"value":"Ames","count":2},{"value":"Brook","count":1}]},\
            {"year:[1900 TO *]":2}]""");
    JsonValue hit = json("body:sea", "--highlight", "--explain").get("hits").asList().get(0);
    assertThat(hit.get("highlights").get("body").toPlain())
        .isEqualTo(List.of("The hunt for a white whale &lt;at&gt; <mark>sea</mark>"));
    assertThat(hit.get("explanation").get("value").toPlain()).isEqualTo(hit.get("score").toPlain());
  }

  @Test
  void aFileHoldsPlainLinesOrJsonLinesInAnyEncoding() throws IOException {
    String text = "café \r\n\r\nsea\r\n{\"d\" TO \"e\"}";
    Path wide = Files.writeString(folder.resolve("wide"), text, UTF_16);
    Path legacy = Files.writeString(folder.resolve("legacy"), text, Charset.forName("cp1252"));
    Run run = search("--queries", wide, "--json", "-k0").succeeded();
    assertThat(run.lines())
        .containsExactly(
            "{\"query\":\"café\",\"total\":1,\"hits\":[]}",
            "{\"query\":\"sea\",\"total\":2,\"hits\":[]}",
            "{\"query\":\"{\\\"d\\\" TO \\\"e\\\"}\",\"total\":2,\"hits\":[]}");
    assertThat(search("--queries", legacy, "--json", "-k0", "--encoding", "cp1252")).isEqualTo(run);
    search("--queries", legacy).failed(1, "line 1", "--encoding");
    Path objects = folder.resolve("objects");
    Files.writeString(objects, "\uFEFF{\"tags\": [{\"query\": 1}], \"query\": \"café\"}\n\n");
    assertThat(search("--queries", objects, "--json", "-k0").lines())
        .containsExactly(run.lines().get(0));
  }

  @Test
  void anOutsizedBoostRefusesOnlyItsQuery() throws IOException {
    Path file = Files.writeString(folder.resolve("boosts"), "sea^1" + "0".repeat(31) + "\nsea\n");
    Run run = search("--queries", file, "--json", "-k0").failed(2, "line 1", "boosts", "1 of 2");
    assertThat(run.lines()).hasSize(2).endsWith("{\"query\":\"sea\",\"total\":2,\"hits\":[]}");
  }

  @Test
  void aRefusedQueryKeepsItsLineAndTheOthersRun() throws IOException {
    Path file = Files.writeString(folder.resolve("mixed"), "sea\n\n(land\ndog\n");
    Run run = search("--queries", file, "--json").failed(2, "line 3", "column 1", "1 of 3");
    assertThat(run.lines()).hasSize(3);
    assertThat(run.lines().get(1)).startsWith("{\"query\":\"(land\",\"error\":");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"q\": \"a\"}",
        "{\"query\": 1}",
        "// exported today",
        "{\"query\": \"a",
        "[{\"query\": \"a\"}]",
        "{"
      })
  void aBadJsonLineIsNamedBeforeAnythingRuns(String line) throws IOException {
    Path file = Files.writeString(folder.resolve("bad"), "{\"query\": \"sea\"}\n" + line);
    assertThat(search("--queries", file).failed(2, "line 2", "one object").out()).isEmpty();
  }

  @Test
  void mistakesAreExplained() {
    search("sea AND (land").failed(2, "column 9", "  sea AND (land\n          ^");
    search("titel:sea").failed(2, "Did you mean 'title'?");
    search("sea", "--field", "bdy").failed(2, "Did you mean 'body'?");
    search("sea", "--show", "yaer").failed(2, "Did you mean 'year'?");
    search("sea", "--sort", "body").failed(2, "body");
    search("sea", "--count-range", "sea").failed(2, "year:[2000 TO 2009]");
    search("sea", "--after", "c").failed(2, "no match of this query");
    search("sea", "-k", -1).failed(2, "-k");
    search("sea", "--sort").failed(2, "Missing", "--sort");
    search("sea", "land").failed(2, "land");
    search().failed(2, "either a QUERY");
    search("a b c", "--max-clauses", 2).failed(2, "more than 2 clauses", "raise --max-clauses");
    search("/.*a.{30}/").failed(2, "automaton");
    search("sea", "--time-limit", 0).failed(1, "time limit of 0 ms");
  }

  private static Run search(Object... arguments) {
    return Run.of(
        Commands.standard(),
        Stream.concat(Stream.of("search", index), Stream.of(arguments)).toArray());
  }

  private static JsonValue json(Object... arguments) throws IOException {
    Run run = search(Stream.concat(Stream.of("--json"), Stream.of(arguments)).toArray());
    return Json.parse("output", run.succeeded().out().getBytes(UTF_8));
  }

  private static String ids(Object... arguments) throws IOException {
    List<String> ids = new ArrayList<>();
    for (JsonValue hit : json(arguments).get("hits").asList()) {
      ids.add(hit.get("id").asString());
    }
    return String.join(" ", ids);
  }
}
