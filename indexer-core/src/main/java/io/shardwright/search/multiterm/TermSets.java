package io.shardwright.search.multiterm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.search.automaton.Automaton;
import io.shardwright.internal.search.automaton.Expression;
import io.shardwright.internal.search.automaton.RegexpParser;
import io.shardwright.internal.search.automaton.TermInterval;
import io.shardwright.internal.search.automaton.TermSet;
import io.shardwright.internal.search.automaton.TooComplexException;
import io.shardwright.search.Query;
import io.shardwright.search.SearchLimitException;
import io.shardwright.search.Term;
import org.jspecify.annotations.Nullable;

/** Turns each query's description into a set of terms. */
final class TermSets {
  private static final int MAX_QUOTE_LENGTH = 60;

  private TermSets() {}

  static TermSet of(MultiTermQuery query, Runnable onProgress) {
    if (query instanceof TermRangeQuery range) {
      return TermInterval.between(
          bytes(range.low()), range.includeLow(), bytes(range.high()), range.includeHigh());
    }
    if (query instanceof PrefixQuery prefix) {
      return TermInterval.startingWith(prefix.prefix().getBytes(UTF_8));
    }
    if (query instanceof WildcardQuery wildcard) {
      return compile(query, Expression.wildcard(wildcard.pattern()), onProgress);
    }
    if (query instanceof RegexpQuery regexp) {
      return compile(query, RegexpParser.parse(regexp.expression()), onProgress);
    }
    FuzzyQuery fuzzy = (FuzzyQuery) query;
    return within(fuzzy, fuzzy.maxEdits(), onProgress);
  }

  /** Returns the terms that are at most some edits from a fuzzy query's word. */
  static TermSet within(FuzzyQuery query, int edits, Runnable onProgress) {
    String word = query.word();
    int fixed = Math.min(query.prefixLength(), word.codePointCount(0, word.length()));
    int cut = word.offsetByCodePoints(0, fixed);
    Expression rest = new Expression.Edited(word.substring(cut), edits, query.transpositions());
    return compile(
        query, Expression.sequence(Expression.of(word.substring(0, cut)), rest), onProgress);
  }

  private static TermSet compile(Query query, Expression expression, Runnable onProgress) {
    try {
      return Automaton.of(expression, onProgress);
    } catch (TooComplexException e) {
      String text = query.toString();
      String quote =
          text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text;
      throw new SearchLimitException(
          SearchLimitException.Limit.AUTOMATON,
          "The pattern " + quote + " " + e.getMessage() + "; simplify it");
    }
  }

  private static byte @Nullable [] bytes(@Nullable Term bound) {
    return bound == null ? null : bound.bytes();
  }
}
