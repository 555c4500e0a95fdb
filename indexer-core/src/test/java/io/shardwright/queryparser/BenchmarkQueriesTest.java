package io.shardwright.queryparser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardwright.internal.util.json.Json;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.queryparser.classic.ParseException;
import org.junit.jupiter.api.Test;

/** The public list of benchmark queries, with an analyzer that stems and drops words. */
class BenchmarkQueriesTest {
  @Test
  void eachBecomesTheQueryThatLuceneMakes() throws IOException, ParseException {
    Path file = Path.of(System.getProperty("shardwright.testData", ""), "queries.jsonl");
    assumeTrue(Files.isRegularFile(file), "The public test data is absent");
    QueryParser ours = new QueryParser(Schema.of("id", Field.text("body", "english")));
    var theirs =
        new org.apache.lucene.queryparser.classic.QueryParser("body", new EnglishAnalyzer());
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      String text = Json.parse("queries", line.getBytes(UTF_8)).get("query").asString();
      // A single required clause is written without its sign here.
      String expected = theirs.parse(text).toString().replaceFirst("^\\+(?=\\S+$)", "");
      assertThat(ours.parse(text).toString().replace("?{2}", "? ?").replace("?{3}", "? ? ?"))
          .as(text)
          .isEqualTo(expected.isEmpty() ? "nothing()" : expected);
    }
  }
}
