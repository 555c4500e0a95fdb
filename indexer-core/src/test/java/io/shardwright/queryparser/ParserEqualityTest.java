package io.shardwright.queryparser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.search.Oracle;
import io.shardwright.search.Query;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.queryparser.classic.MultiFieldQueryParser;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.complexPhrase.ComplexPhraseQueryParser;
import org.apache.lucene.queryparser.flexible.precedence.PrecedenceQueryParser;
import org.apache.lucene.queryparser.flexible.standard.config.StandardQueryConfigHandler;
import org.apache.lucene.queryparser.surround.query.BasicQueryFactory;
import org.apache.lucene.queryparser.xml.CoreParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded texts in each syntax, through our parser and searcher and through Lucene's. */
@ParameterizedClass(name = "{0} shards")
@ValueSource(ints = {1, 3, 16})
class ParserEqualityTest {
  private static final int ROUNDS = Integer.getInteger("shardwright.queries", 100);
  private static final Schema SCHEMA =
      Schema.of(
          "id",
          Field.text("title", "standard"),
          Field.text("body", "english"),
          Field.text("raw", "whitespace"),
          Field.of("tag", FieldType.KEYWORD));
  private static final QueryParser PARSER = new QueryParser(SCHEMA);
  private static final Analyzer ANALYZER =
      new PerFieldAnalyzerWrapper(
          new StandardAnalyzer(),
          Map.of(
              "body", new EnglishAnalyzer(),
              "raw", new WhitespaceAnalyzer(),
              "tag", new KeywordAnalyzer()));

  @Parameter int shards;

  private static Oracle oracle;

  @BeforeParameterizedClassInvocation
  static void index(int shards) throws IOException {
    RandomWords dice = new RandomWords(shards);
    List<Document> documents = new ArrayList<>();
    Set<String> deleted = new HashSet<>();
    for (int i = 0; i < 400; i++) {
      documents.add(
          Document.builder()
              .add("id", "d" + i)
              .add("title", dice.several(0, 12, " ", dice::word))
              .add("body", dice.several(0, 15, " ", dice::word))
              .add("raw", dice.several(0, 6, " ", dice::word) + dice.pick("", " -", " +"))
              .add("tag", dice.pick("big ", "", "") + dice.noun())
              .build());
      if (shards > 1 && dice.oneIn(6)) {
        deleted.add("d" + i);
      }
    }
    oracle = Oracle.withDeletions(SCHEMA, documents, deleted, shards, 2);
  }

  @AfterParameterizedClassInvocation
  static void close() throws IOException {
    oracle.close();
  }

  private interface Reference {
    org.apache.lucene.search.Query parse(String text) throws Exception;
  }

  private void compare(
      QueryParser ours, Reference theirs, boolean scores, Function<RandomWords, String> texts)
      throws Exception {
    int matching = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long seed = 1_000_000L * shards + round;
      String text = texts.apply(new RandomWords(seed));
      Query query = ours.parse(text);
      var expected = theirs.parse(text);
      String description = "seed " + seed + ": " + text + "\nLucene: " + expected + "\nours";
      if (scores) {
        oracle.assertSameScores(query, expected, description);
      } else {
        oracle.assertSameMatches(query, expected, description);
      }
      matching += oracle.searcher().search(query, 1).size();
    }
    assertThat(matching).isGreaterThan(ROUNDS / 4);
  }

  private static Reference classic(
      org.apache.lucene.queryparser.classic.QueryParser parser, Operator operator) {
    parser.setAllowLeadingWildcard(true);
    parser.setDefaultOperator(
        org.apache.lucene.queryparser.classic.QueryParser.Operator.valueOf(operator.name()));
    return parser::parse;
  }

  private static Reference classic(String field, Operator operator) {
    return classic(
        new org.apache.lucene.queryparser.classic.QueryParser(field, ANALYZER), operator);
  }

  @ParameterizedTest
  @EnumSource
  void classicSyntax(Operator operator) throws Exception {
    QueryParser ours = PARSER.withDefaultFields("body").withDefaultOperator(operator);
    compare(
        ours, classic("body", operator), true, dice -> new ClassicStrings(dice, false).query(2));
    compare(
        ours, classic("body", operator), false, dice -> new ClassicStrings(dice, true).query(1));
  }

  @Test
  void allTextFieldsByDefault() throws Exception {
    var theirs = new MultiFieldQueryParser(new String[] {"title", "body", "raw"}, ANALYZER);
    compare(
        PARSER,
        classic(theirs, Operator.OR),
        true,
        dice -> new ClassicStrings(dice, false).query(1));
  }

  @ParameterizedTest
  @EnumSource
  void defaultFieldsWithBoosts(Operator operator) throws Exception {
    var theirs =
        new MultiFieldQueryParser(new String[] {"title", "body"}, ANALYZER, Map.of("title", 2.5f));
    compare(
        PARSER.withDefaultFields("title^2.5", "body").withDefaultOperator(operator),
        classic(theirs, operator),
        true,
        dice ->
            dice.several(
                1,
                4,
                " ",
                () -> dice.pick("", "", "+", "-") + dice.pick(dice.noun(), "ca*", "\"cat dog\"")));
  }

  @Test
  void aJumbleIsRefusedOrReadAsLuceneDoes() throws Exception {
    String[] pieces =
        "cat|dog|the| | | |+|-|!|(|)|\"|title:|:|^|^2|~1 |*|?|[|]|{|}| TO | AND | OR | NOT |\\:|&&"
            .split("\\|");
    QueryParser ours =
        PARSER
            .withDefaultFields("body")
            .withSyntax(Syntax.classicWithLiteralPhrases())
            .withLenient(true);
    Reference theirs = classic("body", Operator.OR);
    for (int round = 0; round < 10 * ROUNDS; round++) {
      RandomWords dice = new RandomWords(1_000_000L * shards + round);
      String text = dice.several(1, 7, "", () -> dice.pick(pieces));
      org.apache.lucene.search.Query expected;
      try {
        expected = theirs.parse(text);
      } catch (ParseException e) {
        assertThatThrownBy(() -> ours.parse(text), text).isInstanceOf(QueryParseException.class);
        continue;
      }
      // Lucene takes any name for a field.
      if (!text.replaceAll("(^|[ (])title:", "").contains(":")) {
        oracle.assertSameMatches(ours.parse(text), expected, text);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void precedence(Operator operator) throws Exception {
    PrecedenceQueryParser theirs = new PrecedenceQueryParser(ANALYZER);
    theirs.setDefaultOperator(StandardQueryConfigHandler.Operator.valueOf(operator.name()));
    compare(
        PARSER
            .withDefaultFields("title")
            .withDefaultOperator(operator)
            .withProcessor(QueryProcessor.precedence()),
        text -> theirs.parse(text, "title"),
        true,
        dice -> logic(dice, 1));
  }

  private static String logic(RandomWords dice, int depth) {
    Supplier<String> operand =
        () -> depth > 0 && dice.oneIn(5) ? "(" + logic(dice, depth - 1) + ")" : dice.noun();
    return operand.get()
        + dice.several(
            1, 4, "", () -> dice.pick(" AND ", " OR ", " OR ", " ", " AND NOT ") + operand.get());
  }

  @Test
  void patternsInPhrases() throws Exception {
    compare(
        PARSER.withDefaultFields("title"),
        classic(new ComplexPhraseQueryParser("title", ANALYZER), Operator.OR),
        false,
        dice -> {
          List<String> parts = new ArrayList<>();
          parts.add(
              dice.pick("Ca*", "d?g", "cat~1", "fishes~", "(do* -dot)", "(bird OR f*)", "zz*"));
          for (int more = 1 + dice.below(2); more > 0; more--) {
            parts.add(dice.below(parts.size() + 1), dice.pick(dice.noun(), "(cat fox)", "w*"));
          }
          return "\"" + String.join(" ", parts) + "\"" + dice.pick("", "~1", "~4");
        });
  }

  @Test
  void surroundSyntax() throws Exception {
    compare(
        PARSER.withDefaultFields("title").withSyntax(Syntax.surround()),
        text ->
            org.apache.lucene.queryparser.surround.parser.QueryParser.parse(text)
                .makeLuceneQueryField("title", new BasicQueryFactory()),
        false,
        dice -> surround(dice, 2));
  }

  private static String surround(RandomWords dice, int depth) {
    Supplier<String> operand =
        () ->
            depth > 0 && dice.oneIn(3)
                ? "(" + surround(dice, depth - 1) + ")^2"
                : distance(dice, 1);
    String body =
        dice.oneIn(4)
            ? dice.pick("AND", "or") + "(" + dice.several(2, 3, ", ", operand) + ")"
            : operand.get()
                + dice.several(0, 2, "", () -> dice.pick(" OR ", " and ", " NOT ") + operand.get());
    return dice.pick("", "", "raw:", "raw:title:") + body;
  }

  private static String distance(RandomWords dice, int depth) {
    Supplier<String> term =
        () -> dice.pick(dice.noun(), dice.noun(), "\"dog\"", "cat*", "c?rt", "\"fis\"*");
    Supplier<String> operand =
        () ->
            switch (dice.below(6)) {
              case 0 -> "(" + term.get() + " OR " + term.get() + ")";
              case 1 -> depth > 0 ? "(" + distance(dice, depth - 1) + ")" : term.get();
              default -> term.get();
            };
    Supplier<String> operator = () -> dice.pick("", "3", "12") + dice.pick("W", "w", "N", "n");
    return dice.oneIn(4)
        ? operator.get() + "(" + dice.several(2, 3, ",", operand) + ")"
        : operand.get() + dice.several(0, 2, "", () -> " " + operator.get() + " " + operand.get());
  }

  @Test
  void xmlSyntax() throws Exception {
    CoreParser theirs = new CoreParser("title", ANALYZER);
    QueryParser ours = PARSER.withDefaultFields("title").withSyntax(Syntax.xml());
    Reference reference = text -> theirs.parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
    compare(ours, reference, true, dice -> xml(dice, 2));
    compare(ours, reference, false, dice -> span(dice, 3, "fieldName='title'"));
  }

  private static String tag(String name, String attributes, String content) {
    return "<" + name + " " + attributes + ">\n" + content + "</" + name + ">";
  }

  private static String xml(RandomWords dice, int depth) {
    String field = "fieldName='" + dice.pick("title", "body") + "'";
    String boosted = field + dice.pick("", " boost='1.5'");
    String counted = boosted + dice.pick("", " minimumNumberShouldMatch='2'");
    Supplier<String> child = () -> xml(dice, depth - 1);
    Supplier<String> clause =
        () ->
            tag(
                "Clause",
                "occurs='" + dice.pick("should", "should", "must", "mustNot", "filter") + "'",
                child.get());
    return switch (dice.below(depth == 0 ? 5 : 10)) {
      case 0 -> tag("TermQuery", boosted, dice.pick(dice.noun(), "Cat"));
      case 1 -> tag("TermsQuery", counted, dice.noun() + " the Dogs wi-fi");
      case 2 -> tag("UserQuery", boosted, dice.noun() + dice.pick(" &amp;&amp; Fox", " -raw:d*"));
      case 3 ->
          tag("RangeQuery", field + " lowerTerm='cat' upperTerm='dog' includeLower='false'", "");
      case 4 -> "<MatchAllDocsQuery/>";
      case 5 -> tag("ConstantScoreQuery", boosted, child.get());
      case 6 ->
          tag("DisjunctionMaxQuery", boosted + " tieBreaker='0.3'", dice.several(1, 3, "", child));
      default -> tag("BooleanQuery", counted, dice.several(0, 4, "", clause));
    };
  }

  private static String span(RandomWords dice, int depth, String field) {
    Supplier<String> child = () -> span(dice, dice.below(depth), "");
    return switch (depth == 0 ? dice.below(2) : 2 + dice.below(6)) {
      case 0 -> tag("SpanTerm", field, dice.noun());
      case 1 -> tag("SpanOrTerms", field, dice.noun() + " The, wi-fi");
      case 2 -> tag("SpanOr", field, dice.several(1, 3, "", child));
      case 3 -> tag("SpanFirst", field + " end='" + dice.below(9) + "'", child.get());
      case 4 -> tag("SpanPositionRange", field + " start='2' end='9'", child.get());
      case 5 ->
          tag("SpanNot", field, tag("Include", "", child.get()) + tag("Exclude", "", child.get()));
      default ->
          tag(
              "SpanNear",
              field + " slop='" + dice.below(6) + dice.pick("'", "' inOrder='true'"),
              dice.several(2, 3, "", child));
    };
  }
}
