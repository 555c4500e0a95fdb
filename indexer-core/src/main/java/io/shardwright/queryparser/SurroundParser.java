package io.shardwright.queryparser;

import io.shardwright.queryparser.QueryNode.Boost;
import io.shardwright.queryparser.QueryNode.Clause;
import io.shardwright.queryparser.QueryNode.Group;
import io.shardwright.queryparser.QueryNode.InField;
import io.shardwright.queryparser.QueryNode.Near;
import io.shardwright.queryparser.QueryNode.Phrase;
import io.shardwright.queryparser.QueryNode.Wildcard;
import io.shardwright.queryparser.QueryNode.Word;
import io.shardwright.search.BooleanQuery.Occur;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the surround syntax. All operators but NOT may also be written before their operands, as in
 * {@code 3W(a, b, c)}.
 *
 * <pre>
 * query   = { field : } operand { (OR | AND | NOT | [distance]N | [distance]W) operand }
 * operand = (word | "text" [*] | ( query ) | operator ( query , query ... )) { ^ number }
 * </pre>
 */
final class SurroundParser {
  private static final Pattern WORD = Pattern.compile("[^ \t\n\r\u3000,():^\"]++");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\\"])");
  private static final String DISTANCE = "(?:[2-9]|[1-9]\\d)?";

  /** The operators, from the loosest to the tightest. */
  private enum Connective {
    OR("OR|or"),
    AND("AND|and"),
    NOT("NOT|not"),
    NEAR(DISTANCE + "[Nn]"),
    WITHIN(DISTANCE + "[Ww]");

    private final Pattern spelling;

    Connective(String spelling) {
      this.spelling = Pattern.compile(spelling);
    }

    static @Nullable Connective of(String word) {
      return Stream.of(values())
          .filter(c -> c.spelling.matcher(word).matches())
          .findAny()
          .orElse(null);
    }

    boolean isDistance() {
      return this == NEAR || this == WITHIN;
    }
  }

  private static final List<Connective> LEVELS = List.of(Connective.values());

  private final QueryScanner in;

  private SurroundParser(String text) {
    in = new QueryScanner(text, 0);
  }

  static QueryNode parse(String text) {
    SurroundParser parser = new SurroundParser(text);
    QueryNode tree = parser.query();
    parser.in.finish();
    return tree;
  }

  private QueryNode query() {
    List<Word> fields = new ArrayList<>();
    while (true) {
      int start = in.offset();
      String name = in.take(WORD);
      if (name == null || !in.skip(":")) {
        in.at = start;
        break;
      }
      fields.add(new Word(name, start));
    }
    QueryNode body = infix(0);
    List<QueryNode> choices = new ArrayList<>();
    fields.forEach(field -> choices.add(new InField(field.text(), body, field.offset())));
    if (choices.size() <= 1) {
      return choices.isEmpty() ? body : choices.get(0);
    }
    return Group.of(Occur.SHOULD, choices, fields.get(0).offset());
  }

  private QueryNode infix(int level) {
    if (level == LEVELS.size()) {
      return boosted(operand());
    }
    Connective connective = LEVELS.get(level);
    List<QueryNode> operands = new ArrayList<>(List.of(infix(level + 1)));
    int offset = operands.get(0).offset();
    while (true) {
      int start = in.offset();
      String word = in.take(WORD);
      if (word == null || !connective.spelling.matcher(word).matches()) {
        in.at = start;
        return operands.size() == 1 ? operands.get(0) : join(connective, "", operands, offset);
      }
      operands.add(infix(level + 1));
      if (connective.isDistance()) {
        operands = new ArrayList<>(List.of(join(connective, word, operands, offset)));
      }
    }
  }

  private static QueryNode join(
      Connective connective, String written, List<QueryNode> operands, int offset) {
    if (connective.isDistance()) {
      String digits = written.substring(0, written.length() - 1);
      int slop = digits.isEmpty() ? 0 : Integer.parseInt(digits) - 1;
      return new Near(operands, slop, connective == Connective.WITHIN, offset);
    }
    List<Clause> clauses = new ArrayList<>();
    for (QueryNode operand : operands) {
      boolean prohibited = connective == Connective.NOT && !clauses.isEmpty();
      Occur occur = connective == Connective.OR ? Occur.SHOULD : Occur.MUST;
      clauses.add(new Clause(operand, prohibited ? Occur.MUST_NOT : occur, null));
    }
    return new Group(clauses, 0, offset);
  }

  private QueryNode operand() {
    int offset = in.offset();
    if (in.sees("(")) {
      in.open();
      QueryNode body = query();
      in.close(offset);
      return body;
    }
    if (in.sees("\"")) {
      String text = ESCAPE.matcher(in.delimited("text")).replaceAll("$1");
      return in.text.startsWith("*", in.at) && in.skip("*")
          ? new Wildcard(MultiTermQueries.literal(text) + "*", offset)
          : new Phrase(text, 0, List.of(), offset);
    }
    String word = in.take(WORD);
    if (word == null) {
      throw in.expected("a word or '('");
    }
    Connective connective = Connective.of(word);
    if (connective == null) {
      boolean wild = word.contains("*") || word.contains("?");
      return wild ? new Wildcard(word.replace("\\", "\\\\"), offset) : new Word(word, offset);
    }
    if (connective == Connective.NOT || !in.sees("(")) {
      throw in.errorAt(offset, word + " cannot stand here; quote it to search for the word");
    }
    return join(connective, word, operandList(), offset);
  }

  private List<QueryNode> operandList() {
    int opening = in.open();
    List<QueryNode> operands = new ArrayList<>();
    do {
      operands.add(query());
    } while (in.skip(","));
    if (operands.size() == 1) {
      throw in.expected("',' and a second operand");
    }
    in.close(opening);
    return operands;
  }

  private QueryNode boosted(QueryNode operand) {
    QueryNode node = operand;
    while (in.skip("^")) {
      node = new Boost(node, in.boost(), operand.offset());
    }
    return node;
  }
}
