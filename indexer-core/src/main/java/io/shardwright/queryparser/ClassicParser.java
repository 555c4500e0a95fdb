package io.shardwright.queryparser;

import io.shardwright.queryparser.ClassicLexer.Lexeme;
import io.shardwright.queryparser.QueryNode.Boost;
import io.shardwright.queryparser.QueryNode.Clause;
import io.shardwright.queryparser.QueryNode.Fuzzy;
import io.shardwright.queryparser.QueryNode.Group;
import io.shardwright.queryparser.QueryNode.InField;
import io.shardwright.queryparser.QueryNode.Phrase;
import io.shardwright.queryparser.QueryNode.Prebuilt;
import io.shardwright.queryparser.QueryNode.Range;
import io.shardwright.queryparser.QueryNode.Regexp;
import io.shardwright.queryparser.QueryNode.Wildcard;
import io.shardwright.queryparser.QueryNode.Word;
import io.shardwright.search.BooleanQuery.Occur;
import io.shardwright.search.MatchAllQuery;
import io.shardwright.search.multiterm.FuzzyQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the classic syntax.
 *
 * <pre>
 * query   = clause { [AND | OR] clause }
 * clause  = [+ | - | ! | NOT] [field :] operand [~ [number]] [^ number]
 * operand = word | "phrase" | /regexp/ | range | ( query )
 * </pre>
 */
final class ClassicParser {
  private static final Pattern AMOUNT = Pattern.compile("\\d++\\.?+\\d*+|\\.\\d++");
  private static final Pattern RANGE_BOUND = Pattern.compile("[^ \t\n\r\u3000\\]}]++");

  /** Signed numbers and times. Right after a field's name they can mean nothing else. */
  private static final Pattern TYPED_VALUE =
      Pattern.compile("[+-]\\.?\\d[\\d.eE+-]*+|\\d{4}-\\d\\d-\\d\\dT\\d\\d:[\\d:.Z+-]++");

  private final ClassicLexer in;
  private final boolean phrasePatterns;

  private ClassicParser(ClassicLexer in, boolean phrasePatterns) {
    this.in = in;
    this.phrasePatterns = phrasePatterns;
  }

  /** Reads a text that stands at an offset within the query. */
  static QueryNode parse(String text, int base, boolean phrasePatterns) {
    ClassicLexer in = new ClassicLexer(text, base);
    QueryNode tree = new ClassicParser(in, phrasePatterns).query();
    in.finish();
    return tree;
  }

  private QueryNode query() {
    int offset = in.offset();
    List<Clause> clauses = new ArrayList<>();
    do {
      Operator operator = clauses.isEmpty() ? null : operator();
      Occur mark = mark();
      clauses.add(new Clause(fielded(), mark, operator));
    } while (!in.atEnd() && !in.sees(")"));
    return new Group(clauses, 0, offset);
  }

  private @Nullable Operator operator() {
    if (in.skipOperator("AND", "&&")) {
      return Operator.AND;
    }
    return in.skipOperator("OR", "||") ? Operator.OR : null;
  }

  private @Nullable Occur mark() {
    if (in.seesLoneSign()) {
      return null;
    }
    if (in.skip("+")) {
      return Occur.MUST;
    }
    return in.skip("-!") || in.skipOperator("NOT") ? Occur.MUST_NOT : null;
  }

  private QueryNode fielded() {
    int offset = in.offset();
    if (!in.seesWord()) {
      return suffixed(operand());
    }
    Lexeme word = in.word();
    if (!in.skip(":")) {
      return suffixed(word(word, offset));
    }
    if ("*".equals(word.pattern()) && in.sees("*") && in.wordEnd() == in.at + 1) {
      in.at++;
      return suffixed(new Prebuilt(new MatchAllQuery(), offset));
    }
    if (word.pattern() != null) {
      throw new QueryParseException("a field's name cannot have a wildcard", offset);
    }
    int valueOffset = in.offset();
    int start = in.at;
    QueryNode value;
    if (in.take(TYPED_VALUE) == null) {
      value = operand();
    } else {
      in.at = in.wordEnd();
      value = word(in.resolve(start, in.at), valueOffset);
    }
    return new InField(word.text(), suffixed(value), offset);
  }

  private QueryNode operand() {
    int offset = in.offset();
    int start = in.at;
    if (in.seesWord()) {
      return word(in.word(), offset);
    }
    if (in.seesLoneSign()) {
      // As a phrase, it is not analysed together with its neighbours.
      String sign = in.text.substring(start, ++in.at);
      return in.sees("~^") ? new Word(sign, offset) : new Phrase(sign, 0, List.of(), offset);
    }
    if (in.sees("(")) {
      in.open();
      QueryNode group = query();
      in.close(start);
      return group;
    }
    if (in.sees("\"")) {
      String written = in.delimited("phrase");
      String text = in.resolve(start + 1, in.at - 1).text();
      List<QueryNode> parts =
          phrasePatterns ? ComplexPhraseParser.of(written, offset + 1) : List.of();
      return new Phrase(text, 0, parts, offset);
    }
    if (in.sees("/")) {
      return new Regexp(in.delimited("regular expression"), offset);
    }
    if (in.sees("[{")) {
      return range(offset);
    }
    throw noOperand();
  }

  private QueryParseException noOperand() {
    String operator = in.nextOperator();
    if (!operator.isEmpty()) {
      return in.errorAt(in.at, operator + " cannot stand here; quote it to search for the word");
    }
    if (in.atEnd()) {
      return in.expected("a word, a phrase or '('");
    }
    char found = in.text.charAt(in.at);
    return in.errorAt(
        in.at, "'" + found + "' cannot stand here; write \\" + found + " to search for it");
  }

  private static QueryNode word(Lexeme word, int offset) {
    return word.pattern() == null
        ? new Word(word.text(), offset)
        : new Wildcard(word.pattern(), offset);
  }

  private QueryNode range(int offset) {
    boolean includeLow = in.text.charAt(in.at++) == '[';
    String low = bound();
    in.skipSpaces();
    int middle = in.at;
    if (!"TO".equals(in.take(RANGE_BOUND))) {
      in.at = middle;
      throw in.expected("TO, as in [a TO z]");
    }
    String high = bound();
    boolean includeHigh = in.sees("]");
    if (!in.skip("]}")) {
      throw in.expected("']' or '}' to end the range");
    }
    return new Range(low, high, includeLow, includeHigh, offset);
  }

  private @Nullable String bound() {
    boolean quoted = in.sees("\"");
    int start = in.at;
    if (quoted) {
      in.delimited("bound");
      return in.resolve(start + 1, in.at - 1).text();
    }
    String written = in.take(RANGE_BOUND);
    if (written == null) {
      throw in.expected("a bound of the range, or *");
    }
    return written.equals("*") ? null : in.resolve(start, in.at).text();
  }

  /** Reads a tilde and a boost, which may come in either order. */
  private QueryNode suffixed(QueryNode operand) {
    boolean takesTilde = !(operand instanceof Group || operand instanceof Range);
    boolean tildeFirst = takesTilde && in.skip("~");
    QueryNode node = tildeFirst ? withTilde(operand) : operand;
    if (!in.skip("^")) {
      return node;
    }
    float factor = in.boost();
    if (takesTilde && !tildeFirst && in.skip("~")) {
      node = withTilde(node);
    }
    return new Boost(node, factor, operand.offset());
  }

  private QueryNode withTilde(QueryNode node) {
    int start = in.at;
    String written = in.word().text();
    if (!written.isEmpty() && !AMOUNT.matcher(written).matches()) {
      throw in.errorAt(start, "only a number can follow ~; write \\~ to search for it");
    }
    if (node instanceof Phrase phrase) {
      int slop = written.isEmpty() ? 0 : (int) Float.parseFloat(written);
      return new Phrase(phrase.text(), slop, phrase.parts(), phrase.offset());
    }
    if (!(node instanceof Word word)) {
      return node;
    }
    double amount = written.isEmpty() ? FuzzyQuery.MAX_EDITS : Float.parseFloat(written);
    if (amount > 1 && amount != Math.floor(amount)) {
      throw in.errorAt(start, "the number of edits must be 0, 1 or 2");
    }
    // A fraction is the share of the word that must stay as it is.
    int length = word.text().codePointCount(0, word.text().length());
    double edits = amount > 0 && amount < 1 ? (1 - amount) * length : amount;
    return new Fuzzy(word.text(), (int) Math.min(edits, FuzzyQuery.MAX_EDITS), word.offset());
  }
}
