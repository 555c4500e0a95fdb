package io.shardwright.queryparser;

import io.shardwright.queryparser.QueryNode.AnyTerms;
import io.shardwright.queryparser.QueryNode.Boost;
import io.shardwright.queryparser.QueryNode.Clause;
import io.shardwright.queryparser.QueryNode.Exact;
import io.shardwright.queryparser.QueryNode.Group;
import io.shardwright.queryparser.QueryNode.InField;
import io.shardwright.queryparser.QueryNode.Near;
import io.shardwright.queryparser.QueryNode.Phrase;
import io.shardwright.queryparser.QueryNode.Prebuilt;
import io.shardwright.queryparser.QueryNode.Within;
import io.shardwright.queryparser.QueryNode.Without;
import io.shardwright.queryparser.QueryNode.Word;
import io.shardwright.schema.Field;
import io.shardwright.search.BooleanQuery.Occur;
import io.shardwright.search.Term;
import io.shardwright.search.multiterm.MultiTermQuery;
import io.shardwright.search.spans.SpanMultiTermQuery;
import io.shardwright.search.spans.SpanNearQuery;
import io.shardwright.search.spans.SpanNotQuery;
import io.shardwright.search.spans.SpanOrQuery;
import io.shardwright.search.spans.SpanPositionRangeQuery;
import io.shardwright.search.spans.SpanQuery;
import io.shardwright.search.spans.SpanTermQuery;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds span queries on one text field. A stop word has no term but took a position when it was
 * indexed, so each one between two terms widens their slop by one.
 */
final class SpanBuilder {
  /** A node's span, if it has terms, and the room for stop words on either side. */
  private record Part(@Nullable SpanQuery query, long before, long after) {
    static Part of(@Nullable SpanQuery query) {
      return new Part(query, 0, query == null ? 1 : 0);
    }
  }

  private final LeafQueryBuilder leaves;
  private final Field field;

  SpanBuilder(LeafQueryBuilder leaves, Field field) {
    this.leaves = leaves;
    this.field = field;
  }

  /** Returns the first field that is named within a node, which decides for its whole span. */
  static @Nullable String namedField(QueryNode node) {
    List<String> names = new ArrayList<>();
    node.transform(
        part -> {
          if (part instanceof InField in) {
            names.add(in.field());
          }
          return part;
        });
    return names.isEmpty() ? null : names.get(0);
  }

  @Nullable SpanQuery query(QueryNode node) {
    return part(node).query();
  }

  private Part part(QueryNode node) {
    if (node instanceof Word word) {
      return analysed(word.text(), 0, word);
    }
    if (node instanceof Phrase phrase) {
      return phrase.parts().isEmpty()
          ? analysed(phrase.text(), phrase.slop(), phrase)
          : near(parts(phrase.parts()), phrase.slop(), true);
    }
    if (node instanceof Near near) {
      return near(parts(near.children()), near.slop(), near.ordered());
    }
    if (node instanceof Boost boost) {
      return part(boost.child());
    }
    if (node instanceof InField in) {
      if (!in.field().equals(field.name())) {
        throw new QueryParseException(
            "a span cannot reach from the field '" + field.name() + "' to '" + in.field() + "'",
            in.offset());
      }
      return part(in.child());
    }
    return Part.of(withoutEdges(node));
  }

  private @Nullable SpanQuery withoutEdges(QueryNode node) {
    if (node instanceof Exact exact) {
      return new SpanTermQuery(field.name(), exact.text());
    }
    if (node instanceof AnyTerms any) {
      List<TermsAtPosition> positions = leaves.analyze(field, any.text(), any);
      return anyTerm(positions.stream().flatMap(position -> position.terms().stream()).toList());
    }
    if (node instanceof Group group) {
      return alternatives(group);
    }
    if (node instanceof Without without) {
      return excluding(query(without.include()), query(without.exclude()));
    }
    if (node instanceof Within within) {
      SpanQuery child = query(within.child());
      return child == null ? null : new SpanPositionRangeQuery(child, within.start(), within.end());
    }
    if (node instanceof Prebuilt prebuilt
        && prebuilt.query() instanceof SpanQuery span
        && span.field().equals(field.name())) {
      return span;
    }
    MultiTermQuery pattern = MultiTermQueries.query(node, field);
    if (pattern == null) {
      throw new QueryParseException("this kind of query cannot be part of a span", node.offset());
    }
    return new SpanMultiTermQuery(pattern);
  }

  private Part analysed(String text, int slop, QueryNode node) {
    List<Part> parts = new ArrayList<>();
    int next = 0;
    for (TermsAtPosition position : leaves.analyze(field, text, node)) {
      parts.add(new Part(anyTerm(position.terms()), position.number() - next, 0));
      next = position.number() + 1;
    }
    if (parts.isEmpty()) {
      // Punctuation takes no position.
      return new Part(null, 0, text.codePoints().anyMatch(Character::isLetterOrDigit) ? 1 : 0);
    }
    return parts.size() == 1 ? parts.get(0) : near(parts, slop, true);
  }

  private List<Part> parts(List<QueryNode> nodes) {
    List<Part> parts = new ArrayList<>();
    for (QueryNode node : nodes) {
      parts.add(part(node));
    }
    return parts;
  }

  private static Part near(List<Part> parts, int slop, boolean ordered) {
    List<SpanQuery> clauses = new ArrayList<>();
    long before = 0;
    long between = slop;
    long pending = 0;
    for (Part part : parts) {
      pending += part.before();
      if (part.query() != null) {
        if (clauses.isEmpty()) {
          before = pending;
        } else {
          between += pending;
        }
        clauses.add(part.query());
        pending = 0;
      }
      pending += part.after();
    }
    if (clauses.size() > 1) {
      int widened = (int) Math.min(between, Integer.MAX_VALUE);
      return new Part(new SpanNearQuery(clauses, widened, ordered), before, pending);
    }
    // With no second clause to apply to, the slop goes to the side where one was left out.
    return new Part(
        clauses.isEmpty() ? null : clauses.get(0),
        before > 0 ? before + slop : 0,
        pending > 0 ? pending + slop : 0);
  }

  private @Nullable SpanQuery alternatives(Group group) {
    List<SpanQuery> wanted = new ArrayList<>();
    List<SpanQuery> prohibited = new ArrayList<>();
    for (Clause clause : group.clauses()) {
      if (clause.operator() == Operator.AND
          || clause.occur() == Occur.MUST
          || clause.occur() == Occur.FILTER) {
        throw new QueryParseException(
            "AND and NOT cannot be part of a span; use OR or a distance", group.offset());
      }
      SpanQuery query = query(clause.node());
      if (query != null) {
        (clause.occur() == Occur.MUST_NOT ? prohibited : wanted).add(query);
      }
    }
    return excluding(anyOf(wanted), anyOf(prohibited));
  }

  private static @Nullable SpanQuery excluding(
      @Nullable SpanQuery include, @Nullable SpanQuery exclude) {
    return include == null || exclude == null ? include : new SpanNotQuery(include, exclude);
  }

  private static @Nullable SpanQuery anyTerm(List<Term> terms) {
    return anyOf(terms.stream().<SpanQuery>map(SpanTermQuery::new).toList());
  }

  private static @Nullable SpanQuery anyOf(List<SpanQuery> queries) {
    return queries.isEmpty()
        ? null
        : queries.size() == 1 ? queries.get(0) : new SpanOrQuery(queries);
  }
}
