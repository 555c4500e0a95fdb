package io.shardwright.queryparser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.schema.Document;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.Query;
import io.shardwright.store.Directory;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the text, there is a query or an error that points at the fault. */
class BadQueryTest {
  private static final QueryParser CLASSIC = new QueryParser(QueryParserTest.SCHEMA);
  private static final QueryParser SURROUND = CLASSIC.withSyntax(Syntax.surround());
  private static final QueryParser XML = CLASSIC.withSyntax(Syntax.xml());

  private static IndexReader reader;

  @BeforeAll
  static void index() throws IOException {
    Directory directory = new MemoryDirectory();
    try (IndexWriter writer = IndexWriter.create(directory, QueryParserTest.SCHEMA)) {
      writer.add(
          Document.builder().add("id", "1").add("title", "x y x").add("body", "x y").build());
      writer.commit();
    }
    reader = IndexReader.open(directory);
  }

  @AfterAll
  static void close() throws IOException {
    reader.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `  `                | 1  | it is empty
          😀 (a b             | 3  | '(' is never closed
          a b)                | 4  | closes nothing
          a "b c              | 3  | no closing "
          a AND               | 6  | found the end
          a AND OR b          | 7  | OR cannot stand here
          a ]                 | 3  | write \\]
          a^x                 | 3  | needs a number
          a~b                 | 3  | only a number
          a~1.5               | 3  | 0, 1 or 2
          a\\                 | 2  | escapes nothing
          C\\:\\users         | 4  | hexadecimal
          [a z]               | 4  | expected TO
          [a TO z             | 8  | to end the range
          x /ab[c/            | 6  | no closing ']'
          x titel:a           | 3  | Did you mean 'title'?
          ti*:a               | 1  | cannot have a wildcard
          note:a              | 1  | only stored
          year:(1 x)          | 9  | 'x' is not a whole number
          year:19*            | 6  | give a value or a range
          price:1d            | 7  | a number like
          time:2023-02-31     | 6  | a date like
          flag:yes            | 6  | true or false
          hash:"?"            | 6  | not Base64
          """)
  void classic(String text, int column, String words) {
    assertError(CLASSIC, text, column, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a b                      | 3  | expected an operator
          a W                      | 4  | found the end
          a OR NOT b               | 6  | NOT cannot stand here
          3W(a)                    | 5  | a second operand
          x W (y AND z)            | 6  | cannot be part of a span
          (body:x) W (title:y)     | 13 | from the field 'body' to 'title'
          tag:a W b                | 5  | keyword field
          """)
  void surround(String text, int column, String words) {
    assertError(SURROUND, text, column, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <SpanOr><SpanTrem>a</SpanTrem></SpanOr>                | 9  | Did you mean 'SpanTerm'?
          <TermQuery fieldname='body'>a</TermQuery>              | 1  | Did you mean 'fieldName'?
          <TermQuery boost='-1'>a</TermQuery>                    | 1  | needs a number for boost
          <TermQuery/>                                           | 1  | needs text
          <BooleanQuery>a</BooleanQuery>                         | 1  | cannot hold text
          <BooleanQuery><TermQuery>a</TermQuery></BooleanQuery>  | 15 | <Clause> is expected
          <SpanFirst><MatchAllDocsQuery/></SpanFirst>            | 12 | cannot be part of a span
          <UserQuery>a (b</UserQuery>                            | 14 | never closed
          <TermQuery>a                                           | 13 | not well-formed
          """)
  void xml(String text, int column, String words) {
    assertError(XML, text, column, words);
  }

  private static void assertError(QueryParser parser, String text, int column, String words) {
    assertThatThrownBy(() -> parser.parse(text))
        .isInstanceOf(QueryParseException.class)
        .hasMessageContainingAll("at column " + column + ":", words);
  }

  @Test
  void anErrorShowsItsLineAroundTheFault() {
    String text = "a\n" + "b\t".repeat(50) + "] c\nd";
    QueryParseException error =
        catchThrowableOfType(QueryParseException.class, () -> CLASSIC.parse(text));
    assertThat(error).hasMessageContaining("line 2, column 101");
    assertThat(error.excerpt()).isEqualTo("b ".repeat(18) + "] c\n" + " ".repeat(36) + "^");
  }

  @Test
  void xmlResolvesNoEntity(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("words"), "whale");
    String text =
        "<!DOCTYPE q [<!ENTITY e SYSTEM '" + file.toUri() + "'>]><UserQuery>&e;</UserQuery>";
    assertThatThrownBy(() -> XML.parse(text)).hasMessageContaining("cannot have a DOCTYPE");
  }

  @Test
  void hugeQueriesAreRefused() {
    int many = 100_000;
    assertRefused(CLASSIC, "(".repeat(many), "nested more than 100");
    assertRefused(CLASSIC, "x ".repeat(many), "more than 1024 clauses");
    assertRefused(CLASSIC, "x-".repeat(many), "more than 1024 clauses");
    assertRefused(CLASSIC, "\"x* " + "(y) ".repeat(many) + "\"", "more than 1024 clauses");
    assertRefused(CLASSIC, "/" + "(".repeat(many) + "/", "nested more than 100");
    assertRefused(SURROUND, "OR(".repeat(many), "nested");
    assertRefused(SURROUND, "x" + " W x".repeat(many), "nested");
    assertRefused(SURROUND, "x" + "^2".repeat(many), "nested");
    assertRefused(SURROUND, "title:body:(".repeat(90) + "x" + ")".repeat(90), "1024 clauses");
    assertRefused(XML, "<SpanOr>".repeat(many), "nested");
  }

  private static void assertRefused(QueryParser parser, String text, String words) {
    assertThatThrownBy(() -> parser.parse(text))
        .isInstanceOf(QueryParseException.class)
        .hasMessageContaining(words);
  }

  @Test
  void theDeepestQueriesThatAreAllowedRun() throws IOException {
    String nested = "title:(x y OR x AND ".repeat(100) + "x" + ")^1".repeat(100);
    for (Query query :
        List.of(
            CLASSIC.withProcessor(QueryProcessor.precedence()).parse(nested),
            SURROUND.parse("x" + " 9N x".repeat(500)))) {
      IndexSearcher searcher = new IndexSearcher(reader);
      assertThat(searcher.explain(query, searcher.search(query, 1).get(0)).matched()).isTrue();
    }
  }

  @Test
  void garbageGivesAQueryOrAnError() throws IOException {
    String[] pieces =
        ("x|y|the| | | |+|-|!|(|(|)|)|\"|\"|:|title:|year:|time:|tag:|hash:|*:|^|^2|~|~1|*|?|/|/|[|]|{|}"
                + "| TO | AND | OR | NOT | W |3N|,|\\|\\u|1|.|2024-01-01T10:|\uD83D|😀|\0|\n|<|>|&|#|@")
            .split("\\|");
    String valid =
        "<?xml version='1.0' encoding='UTF-8'?><BooleanQuery fieldName='body' boost='2'><Clause>"
            + "<SpanNear slop='1'><SpanTerm>x</SpanTerm><UserQuery>y*</UserQuery></SpanNear>"
            + "</Clause></BooleanQuery>";
    int answered = 0;
    for (int seed = 0; seed < 10_000; seed++) {
      RandomWords dice = new RandomWords(seed);
      String text = dice.several(0, 8, "", () -> dice.pick(pieces));
      answered += tryToSearch(CLASSIC, text, seed) + tryToSearch(SURROUND, text, seed);
      answered += tryToSearch(CLASSIC, "\"x* " + text + "\"", seed);
      if (seed % 5 == 0) {
        int at = dice.below(valid.length());
        String damaged =
            new StringBuilder(valid).replace(at, at + dice.below(4), dice.pick(pieces)).toString();
        answered += tryToSearch(XML, damaged, seed);
      }
    }
    assertThat(answered).isGreaterThan(1000);
  }

  private static int tryToSearch(QueryParser parser, String text, int seed) throws IOException {
    try {
      new IndexSearcher(reader).search(parser.parse(text), 1);
      return 1;
    } catch (QueryParseException e) {
      assertThat(e.column()).as("seed %d", seed).isBetween(1, text.length() + 1);
      assertThat(e.excerpt()).as("seed %d", seed).endsWith("^");
      return 0;
    } catch (RuntimeException e) {
      throw new AssertionError("seed " + seed + ": " + text, e);
    }
  }
}
