package io.shardwright.highlight;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.analysis.Token;
import io.shardwright.search.PhraseQuery;
import io.shardwright.search.Query;
import io.shardwright.search.QueryVisitor;
import io.shardwright.search.Term;
import io.shardwright.search.spans.SpanQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the tokens of one field that a query's terms, patterns, phrases and spans match. */
final class FieldMatcher {
  private final Set<String> terms = new HashSet<>();
  private final List<Predicate<byte[]>> patterns = new ArrayList<>();
  private final List<PhraseQuery> phrases = new ArrayList<>();
  private final List<SpanQuery> spans = new ArrayList<>();

  private FieldMatcher() {}

  static Map<String, FieldMatcher> byField(Query query) {
    Map<String, FieldMatcher> byField = new HashMap<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public void term(Term term) {
            of(term.field()).terms.add(term.text());
          }

          @Override
          public void phrase(PhraseQuery phrase) {
            if (!phrase.slots().isEmpty()) {
              of(phrase.terms().get(0).field()).phrases.add(phrase);
            }
          }

          @Override
          public void pattern(String field, Predicate<byte[]> accepts) {
            of(field).patterns.add(accepts);
          }

          @Override
          public boolean opens(Query positional) {
            if (positional instanceof SpanQuery span) {
              of(span.field()).spans.add(span);
              return false;
            }
            return true;
          }

          private FieldMatcher of(String field) {
            return byField.computeIfAbsent(field, unused -> new FieldMatcher());
          }
        });
    return byField;
  }

  /** Returns the tokens that match, in order of their offsets. */
  List<Token> matches(List<Token> tokens) {
    Map<String, List<Token>> byTerm = tokens.stream().collect(Collectors.groupingBy(Token::term));
    Set<Token> matches = new HashSet<>();
    byTerm.forEach(
        (term, occurrences) -> {
          if (terms.contains(term) || fitsPattern(term.getBytes(UTF_8))) {
            matches.addAll(occurrences);
          }
        });
    phrases.forEach(phrase -> PhraseMarker.mark(phrase, byTerm, matches));
    spans.forEach(span -> SpanMarker.mark(span, tokens, matches));
    return matches.stream()
        .filter(token -> token.end() > token.start())
        .sorted(Comparator.comparingInt(Token::start).thenComparing(Token::term))
        .toList();
  }

  private boolean fitsPattern(byte[] term) {
    return patterns.stream().anyMatch(pattern -> pattern.test(term));
  }
}
