package io.shardwright.queryparser;

import io.shardwright.queryparser.QueryNode.Clause;
import io.shardwright.queryparser.QueryNode.Fuzzy;
import io.shardwright.queryparser.QueryNode.Group;
import io.shardwright.queryparser.QueryNode.Wildcard;
import io.shardwright.queryparser.QueryNode.Word;
import io.shardwright.search.BooleanQuery.Occur;
import io.shardwright.search.multiterm.FuzzyQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the patterns in a phrase, as in {@code "(john jon~) smi*"}. Quoted prose and code are full
 * of stars, question marks and parentheses, so only what is plainly a pattern counts as one, and a
 * phrase without any is left to the analyzer.
 */
final class ComplexPhraseParser {
  private static final String LETTER = "\\p{L}\\p{M}\\p{N}_'";
  private static final Pattern WILDCARD =
      Pattern.compile("[" + LETTER + "]++(?!\\?*+$)[*?][" + LETTER + "*?]*+");
  private static final Pattern FUZZY = Pattern.compile("([" + LETTER + "]++)~([012]?)");

  private final ClassicLexer in;
  private boolean hasPattern;

  private ComplexPhraseParser(String written, int offset) {
    in = new ClassicLexer(written, offset);
  }

  /** Returns the parts of what stands between quotes, or none if it has no pattern. */
  static List<QueryNode> of(String written, int offset) {
    ComplexPhraseParser reader = new ComplexPhraseParser(written, offset);
    List<QueryNode> parts = new ArrayList<>();
    while (!reader.in.atEnd()) {
      if (!reader.in.skip(")")) {
        parts.add(reader.in.sees("(") ? reader.alternatives() : reader.word());
      }
    }
    return reader.hasPattern ? parts : List.of();
  }

  private QueryNode alternatives() {
    int offset = in.offset();
    List<Clause> clauses = new ArrayList<>();
    while (!in.atEnd() && !in.skip(")")) {
      if (!in.skip("(") && !in.skipOperator("OR", "||")) {
        Occur occur = in.skip("-") ? Occur.MUST_NOT : Occur.SHOULD;
        clauses.add(new Clause(word(), occur, null));
      }
    }
    return new Group(clauses, 0, offset);
  }

  private QueryNode word() {
    int offset = in.offset();
    int start = in.at;
    while (in.at < in.text.length() && !endsWord(in.text.charAt(in.at))) {
      in.at += in.text.charAt(in.at) == '\\' ? 2 : 1;
    }
    String written = in.text.substring(start, in.at);
    if (WILDCARD.matcher(written).matches()) {
      hasPattern = true;
      return new Wildcard(written, offset);
    }
    Matcher fuzzy = FUZZY.matcher(written);
    if (fuzzy.matches()) {
      hasPattern = true;
      String edits = fuzzy.group(2);
      return new Fuzzy(
          fuzzy.group(1), edits.isEmpty() ? FuzzyQuery.MAX_EDITS : Integer.parseInt(edits), offset);
    }
    return new Word(in.resolve(start, in.at).text(), offset);
  }

  private static boolean endsWord(char character) {
    return QueryScanner.isSpace(character) || character == '(' || character == ')';
  }
}
