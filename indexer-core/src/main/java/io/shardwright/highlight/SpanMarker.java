package io.shardwright.highlight;

import static java.util.Objects.requireNonNull;

import io.shardwright.analysis.Token;
import io.shardwright.search.spans.SpanFirstQuery;
import io.shardwright.search.spans.SpanNearQuery;
import io.shardwright.search.spans.SpanNotQuery;
import io.shardwright.search.spans.SpanOrQuery;
import io.shardwright.search.spans.SpanPositionRangeQuery;
import io.shardwright.search.spans.SpanQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the tokens that make up a span query's matches, by the rules of the search. */
final class SpanMarker {
  private static final Comparator<Span> ORDER =
      Comparator.comparingInt(Span::start).thenComparingInt(Span::end);

  /** The positions {@code [start, end)}, and the tokens in them that the query asks for. */
  private record Span(int start, int end, List<Token> tokens) {}

  private final List<Token> text;

  private SpanMarker(List<Token> text) {
    this.text = text;
  }

  static void mark(SpanQuery query, List<Token> text, Set<Token> marked) {
    new SpanMarker(text).spans(query).forEach(span -> marked.addAll(span.tokens()));
  }

  /** Returns a query's spans in order of start. */
  private List<Span> spans(SpanQuery query) {
    if (query instanceof SpanOrQuery or) {
      return or.clauses().stream().flatMap(clause -> spans(clause).stream()).sorted(ORDER).toList();
    }
    if (query instanceof SpanNearQuery near) {
      List<List<Span>> clauses = near.clauses().stream().map(this::spans).toList();
      if (clauses.stream().anyMatch(List::isEmpty)) {
        return List.of();
      }
      return near.ordered() ? inOrder(clauses, near.slop()) : inAnyOrder(clauses, near.slop());
    }
    if (query instanceof SpanNotQuery not) {
      return notOverlapping(not);
    }
    if (query instanceof SpanFirstQuery first) {
      return within(first.query(), 0, first.end());
    }
    if (query instanceof SpanPositionRangeQuery range) {
      return within(range.query(), range.start(), range.end());
    }
    return requireNonNull(FieldMatcher.byField(query).get(query.field())).matches(text).stream()
        .map(token -> new Span(token.position(), token.position() + 1, List.of(token)))
        .sorted(ORDER)
        .toList();
  }

  private List<Span> within(SpanQuery query, int start, int end) {
    return spans(query).stream()
        .filter(span -> span.start() >= start && span.end() <= end)
        .toList();
  }

  private List<Span> notOverlapping(SpanNotQuery not) {
    List<Span> excluded = spans(not.exclude());
    List<Span> notOverlapping = new ArrayList<>();
    int next = 0;
    for (Span span : spans(not.include())) {
      while (next < excluded.size()
          && excluded.get(next).end() <= (long) span.start() - not.before()) {
        next++;
      }
      if (next == excluded.size()
          || excluded.get(next).start() >= (long) span.end() + not.after()) {
        notOverlapping.add(span);
      }
    }
    return notOverlapping;
  }

  private static List<Span> inOrder(List<List<Span>> clauses, int slop) {
    List<Span> found = new ArrayList<>();
    int[] current = new int[clauses.size()];
    for (; current[0] < clauses.get(0).size(); current[0]++) {
      for (int i = 1; i < current.length; i++) {
        int end = clauses.get(i - 1).get(current[i - 1]).end();
        while (clauses.get(i).get(current[i]).start() < end) {
          if (++current[i] == clauses.get(i).size()) {
            return found;
          }
        }
      }
      addIfClose(parts(clauses, current), 0, slop, found);
    }
    return found;
  }

  private static List<Span> inAnyOrder(List<List<Span>> clauses, int slop) {
    List<Span> found = new ArrayList<>();
    int[] current = new int[clauses.size()];
    int end = 0;
    while (true) {
      List<Span> parts = parts(clauses, current);
      end = addIfClose(parts, end, slop, found);
      int leftmost = parts.indexOf(Collections.min(parts, ORDER));
      if (++current[leftmost] == clauses.get(leftmost).size()) {
        return found;
      }
    }
  }

  private static List<Span> parts(List<List<Span>> clauses, int[] current) {
    return IntStream.range(0, current.length)
        .mapToObj(i -> clauses.get(i).get(current[i]))
        .toList();
  }

  /** Adds the span that covers the parts and reaches at least so far, and returns its end. */
  private static int addIfClose(List<Span> parts, int leastEnd, int slop, List<Span> found) {
    int start = Collections.min(parts, ORDER).start();
    int end = Math.max(leastEnd, parts.stream().mapToInt(Span::end).max().orElseThrow());
    long covered = parts.stream().mapToLong(part -> part.end() - part.start()).sum();
    if (end - start - covered <= slop) {
      found.add(
          new Span(start, end, parts.stream().flatMap(part -> part.tokens().stream()).toList()));
    }
    return end;
  }
}
