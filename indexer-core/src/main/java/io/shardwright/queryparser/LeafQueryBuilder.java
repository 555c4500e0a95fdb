package io.shardwright.queryparser;

import io.shardwright.analysis.Analyzers;
import io.shardwright.analysis.Token;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.queryparser.QueryNode.AnyTerms;
import io.shardwright.queryparser.QueryNode.Exact;
import io.shardwright.queryparser.QueryNode.Phrase;
import io.shardwright.queryparser.QueryNode.Range;
import io.shardwright.queryparser.QueryNode.Wildcard;
import io.shardwright.queryparser.QueryNode.Word;
import io.shardwright.schema.Field;
import io.shardwright.search.BooleanQuery;
import io.shardwright.search.FieldExistsQuery;
import io.shardwright.search.MatchNoneQuery;
import io.shardwright.search.PhraseQuery;
import io.shardwright.search.Query;
import io.shardwright.search.TermQuery;
import io.shardwright.search.spans.SpanMultiTermQuery;
import io.shardwright.search.spans.SpanQuery;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the query for each leaf of a tree in a given field, and counts the terms. */
final class LeafQueryBuilder {
  private final ParserSettings settings;
  private long terms;

  LeafQueryBuilder(ParserSettings settings) {
    this.settings = settings;
  }

  /** Returns the fields for a leaf, of which there must be some. */
  static List<BoostedField> required(List<BoostedField> fields, QueryNode leaf) {
    if (fields.isEmpty()) {
      throw new QueryParseException(
          "the index has no text field to search by default; name a field, as in field:value",
          leaf.offset());
    }
    return fields;
  }

  /** Returns a searchable field, or null if there is none and the parser is lenient. */
  @Nullable Field field(String name, int offset) {
    Field field = settings.searchable(name).orElse(null);
    if (field == null && !settings.lenient()) {
      throw new QueryParseException(settings.whyNotSearchable(name), offset);
    }
    return field;
  }

  /** Analyses the text of a node as a field's queries are. */
  List<TermsAtPosition> analyze(Field field, String text, QueryNode node) {
    List<Token> tokens = Analyzers.named(field.analyzer()).forQueries().tokens(text);
    terms += tokens.size();
    if (terms > (long) settings.maxClauses() * Math.max(1, settings.defaultFields().size())) {
      throw TreeLimits.tooManyClauses(settings.maxClauses(), node.offset());
    }
    return TermsAtPosition.of(field.name(), tokens);
  }

  /**
   * Returns the query for a leaf or a span in one field, or null if it has no terms.
   *
   * @param oneOfSeveral whether other fields are tried too, so that it need not suit this one
   */
  @Nullable Query leaf(QueryNode node, Field field, boolean oneOfSeveral) {
    if (node instanceof Wildcard wildcard && wildcard.pattern().equals("*")) {
      return new FieldExistsQuery(field.name());
    }
    FieldLayout layout = FieldLayout.of(field);
    if (layout.isAnalyzed()) {
      return text(node, field);
    }
    Query pattern = layout.hasTextTerms() ? MultiTermQueries.query(node, field) : null;
    try {
      return pattern != null ? pattern : typed(node, field);
    } catch (IllegalArgumentException e) {
      if (oneOfSeveral || settings.lenient()) {
        return new MatchNoneQuery();
      }
      String problem = "'" + field.name() + "' is a " + field.type().label() + " field, and ";
      throw new QueryParseException(problem + e.getMessage(), node.offset());
    }
  }

  private static Query typed(QueryNode node, Field field) {
    if (node instanceof Word word) {
      return TypedQueries.value(field, word.text());
    }
    if (node instanceof Exact exact) {
      return TypedQueries.value(field, exact.text());
    }
    if (node instanceof Phrase phrase) {
      return TypedQueries.value(field, phrase.text());
    }
    if (node instanceof AnyTerms any) {
      return atLeast(any, List.of(TypedQueries.value(field, any.text())));
    }
    if (node instanceof Range range) {
      return TypedQueries.range(field, range);
    }
    throw new IllegalArgumentException("cannot be searched this way; give a value or a range");
  }

  private @Nullable Query text(QueryNode node, Field field) {
    if (node instanceof Exact exact) {
      return new TermQuery(field.name(), exact.text());
    }
    if (node instanceof AnyTerms any) {
      List<TermsAtPosition> positions = analyze(field, any.text(), any);
      return positions.isEmpty()
          ? null
          : atLeast(any, positions.stream().map(TermsAtPosition::query).toList());
    }
    if (node instanceof Phrase phrase) {
      if (phrase.parts().isEmpty()) {
        return phrase(analyze(field, phrase.text(), phrase), phrase.slop());
      }
      SpanQuery span = new SpanBuilder(this, field).query(phrase);
      return span instanceof SpanMultiTermQuery alone ? alone.query() : span;
    }
    Query pattern = MultiTermQueries.query(node, field);
    return pattern != null ? pattern : new SpanBuilder(this, field).query(node);
  }

  private static Query atLeast(AnyTerms node, List<Query> queries) {
    BooleanQuery.Builder any = BooleanQuery.builder().minimumShouldMatch(node.minimumShouldMatch());
    queries.forEach(any::should);
    return any.build();
  }

  private static @Nullable Query phrase(List<TermsAtPosition> positions, int slop) {
    if (positions.size() <= 1) {
      return positions.isEmpty() ? null : positions.get(0).query();
    }
    return new PhraseQuery(
        positions.stream().map(at -> new PhraseQuery.Slot(at.number(), at.terms())).toList(), slop);
  }
}
