package io.shardwright.queryparser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.queryparser.QueryNode.Group;
import io.shardwright.queryparser.QueryNode.InField;
import io.shardwright.queryparser.QueryNode.Prebuilt;
import io.shardwright.queryparser.QueryNode.Wildcard;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.search.BooleanQuery.Occur;
import io.shardwright.search.NumericRangeQuery;
import io.shardwright.search.SynonymQuery;
import io.shardwright.search.Term;
import io.shardwright.search.TermQuery;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the comparison with Lucene cannot show: typed fields, options and deliberate differences.
 */
class QueryParserTest {
  static final Schema SCHEMA =
      Schema.of(
          "id",
          Field.text("title", "standard"),
          Field.text("body", "english"),
          Field.of("tag", FieldType.KEYWORD),
          Field.of("year", FieldType.LONG),
          Field.of("price", FieldType.DOUBLE),
          Field.of("time", FieldType.DATE),
          Field.of("flag", FieldType.BOOLEAN),
          Field.of("hash", FieldType.BINARY).withIndexed(true),
          Field.of("note", FieldType.TEXT).withIndexed(false));

  private static final QueryParser ALL = new QueryParser(SCHEMA);
  private static final QueryParser BODY = ALL.withDefaultFields("body");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          year:-5                            | year:[-5 TO -5]
          year:(1 -2)                        | year:[1 TO 1] -year:[2 TO 2]
          year:{-5 TO 9}                     | year:[-4 TO 8]
          year:{9223372036854775807 TO *]    | year:[1 TO 0]
          year:[* TO -9223372036854775808}   | year:[1 TO 0]
          year:[-1.5 TO 9.5]                 | year:[-1 TO 9]
          year:{-1.5 TO 9.5}                 | year:[-1 TO 9]
          year:{1.0 TO 9.0]                  | year:[2 TO 9]
          year:*                             | year:*
          price:-1.5e2^2                     | (price:[-150.0 TO -150.0])^2.0
          price:{1 TO *]                     | price:[1.0000000000000002 TO Infinity]
          flag:TRUE                          | flag:[true TO true]
          time:2024-02                       | time:[2024-02-01T00:00:00Z TO 2024-02-29T23:59:59.999Z]
          time:{2023 TO 2024-01-31]          | time:[2024-01-01T00:00:00Z TO 2024-01-31T23:59:59.999Z]
          time:2024-01-31T12:00:00+01:00     | time:[2024-01-31T11:00:00Z TO 2024-01-31T11:00:00Z]
          time:["2024-01-31T12:00" TO *]     | time:[2024-01-31T12:00:00Z TO *]
          hash:"AP8="                        | hash:0x00ff
          hash:[AA== TO AP8=}                | hash:[0x00 TO 0x00ff}
          tag:(Red blue)                     | tag:Red tag:blue
          tag:"Red car*"                     | tag:Red car*
          tag:Red*                           | tag:Red*
          /\\WA/                             | body:/\\Wa/
          \\A\\*b?                           | body:a\\*b?
          "what is this?"                    | body:what
          "char *p = a * b;"                 | body:"char p ? b"
          "Hunt* the whales"                 | ordered(body:hunt*, body:whale)~1
          "the hunt* , (whale seal~1) of"~2  | ordered(body:hunt*, or(body:whale, body:seal~1))~2
          "hunt\\* whales"                   | body:"hunt whale"
          "hunt*"                            | body:hunt*
          - ~1                               | body:-~1
          the                                | nothing()
          """)
  void classicQueries(String text, String expected) {
    assertThat(BODY.parse(text)).hasToString(expected);
  }

  @Test
  void aPatternInAKeywordsPhraseIsPartOfTheValue() {
    assertThat(BODY.parse("tag:\"Red car*\"")).isEqualTo(new TermQuery("tag", "Red car*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Whales W hunt*          | ordered(body:whale, body:hunt*)~0
          sea W the 2W whale      | ordered(body:sea, body:whale)~2
          "White Whale" 3N sea    | near(ordered(body:white, body:whale)~0, body:sea)~2
          (title:sea) W Whales    | ordered(title:sea, title:whales)~0
          year:1851 OR 1852       | year:[1851 TO 1851] year:[1852 TO 1852]
          """)
  void surroundAnalysesItsWords(String text, String expected) {
    assertThat(BODY.withSyntax(Syntax.surround()).parse(text)).hasToString(expected);
  }

  @Test
  void xmlRangesTakeTheirTypeFromTheSchema() {
    String xml = "<PointRangeQuery fieldName='year' type='int' lowerTerm='3'/>";
    assertThat(BODY.withSyntax(Syntax.xml()).parse(xml))
        .isEqualTo(NumericRangeQuery.ofLongs("year", 3, Long.MAX_VALUE));
  }

  @Test
  void synonymsShareAPosition() {
    QueryParser parser =
        new QueryParser(
            Schema.of("id", Field.text("f", "standard | synonyms(\"tv set => telly, box\")")));
    assertThat(parser.parse("old TV set")).hasToString("f:old synonyms(f:telly f:box)");
    assertThat(parser.parse("\"old tv set\"")).hasToString("f:\"old (telly|box)\"");
    assertThat(parser.parse("\"tv set\""))
        .isEqualTo(new SynonymQuery(List.of(new Term("f", "telly"), new Term("f", "box"))));
  }

  @Test
  void underAndEveryWordMustBeInSomeField() {
    QueryParser parser = ALL.withDefaultOperator(Operator.AND);
    assertThat(parser.parse("the whales")).hasToString("+title:the +(title:whales body:whale)");
    assertThat(parser.withDefaultFields("body", "tag^2", "year").parse("wi-fi 7"))
        .hasToString("+((+body:wi +body:fi) (tag:wi-fi)^2.0) +(body:7 (tag:7)^2.0 year:[7 TO 7])");
  }

  @Test
  void aLenientParserLetsMisfitsMatchNothing() {
    assertThat(BODY.withLenient(true).parse("+nope:(a b) year:x note:y sea"))
        .hasToString("+nothing() nothing() nothing() body:sea");
  }

  @Test
  void plainTextHasNoSyntax() {
    assertThat(BODY.withSyntax(Syntax.plain()).parse("-sea: \"whales\" OR (hunt*"))
        .hasToString("body:sea body:whale body:hunt");
  }

  @Test
  void anEscapedTextIsOneLiteralWord() {
    String[] pieces =
        "+ - ! ( ) : ^ [ ] \" { } ~ * ? \\ / AND OR NOT && || u a 1 😀 \n \u3000".split(" ");
    for (int seed = 0; seed < 2000; seed++) {
      RandomWords dice = new RandomWords(seed);
      String text = dice.several(1, 4, dice.pick("", " "), () -> dice.pick(pieces));
      String escaped = QueryParser.escape(text);
      assertThat(List.of(BODY.parse("tag:" + escaped), BODY.parse("tag:\"" + escaped + "\"")))
          .as("seed %d: %s", seed, escaped)
          .containsOnly(new TermQuery("tag", text));
      assertThat(BODY.parse(escaped)).isEqualTo(BODY.withSyntax(Syntax.plain()).parse(text));
    }
  }

  @Test
  void processorsRunInOrderAndMayRewriteOrRefuse() {
    QueryProcessor alias =
        tree ->
            tree.transform(
                node -> {
                  if (node instanceof Wildcard wild && wild.pattern().startsWith("*")) {
                    throw new QueryParseException("start with a letter", wild.offset());
                  }
                  return node instanceof InField in && in.field().equals("by")
                      ? new InField("tag", in.child(), in.offset())
                      : node;
                });
    QueryProcessor tenant =
        tree -> Group.of(Occur.MUST, List.of(tree, new Prebuilt(new TermQuery("tag", "t"), 0)), 0);
    QueryParser parser = BODY.withProcessor(alias).withProcessor(tenant);
    assertThat(parser.parse("by:Ames sea")).hasToString("+(tag:Ames body:sea) +tag:t");
    assertThatThrownBy(() -> parser.parse("sea *ing"))
        .hasMessage("The query has an error at column 5: start with a letter");
  }

  @Test
  void defaultFieldsMustBeSearchable() {
    assertThat(ALL.defaultFields()).containsExactly("title", "body");
    assertThatThrownBy(() -> ALL.withDefaultFields("titel^2")).hasMessageContaining("'title'?");
    assertThatThrownBy(() -> ALL.withDefaultFields("note")).hasMessageContaining("only stored");
    assertThatThrownBy(() -> new QueryParser(Schema.of("id")).parse("id:a b"))
        .hasMessageContainingAll("column 6", "no text field");
  }
}
