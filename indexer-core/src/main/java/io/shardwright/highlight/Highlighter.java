package io.shardwright.highlight;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.search.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the passages of documents that best show what one query matches. Immutable.
 *
 * <p>The words of a phrase or a span query are marked only where it matches. Prohibited clauses
 * mark nothing. Other clauses mark their matches whether or not the clauses around them are met.
 */
public final class Highlighter {
  private static final int DEFAULT_LENGTH = 160;
  private static final int DEFAULT_COUNT = 2;
  private static final int DEFAULT_SCAN_LIMIT = 1_000_000;

  private final Schema schema;
  private final Map<String, FieldMatcher> matchers;
  private final int length;
  private final int count;
  private final int scanLimit;

  /** Creates a highlighter that gives up to two snippets of 160 chars for a field. */
  public Highlighter(Schema schema, Query query) {
    this(schema, FieldMatcher.byField(query), DEFAULT_LENGTH, DEFAULT_COUNT, DEFAULT_SCAN_LIMIT);
  }

  private Highlighter(
      Schema schema, Map<String, FieldMatcher> matchers, int length, int count, int scanLimit) {
    if (length < 1 || count < 1 || scanLimit < 1) {
      throw new IllegalArgumentException(
          "The length, the count and the scan limit of snippets must each be 1 or more");
    }
    this.schema = schema;
    this.matchers = matchers;
    this.length = length;
    this.count = count;
    this.scanLimit = scanLimit;
  }

  /** Returns a copy whose snippets have at most so many chars, unless a single match has more. */
  public Highlighter withLength(int chars) {
    return new Highlighter(schema, matchers, chars, count, scanLimit);
  }

  /** Returns a copy that gives at most so many snippets for a field. */
  public Highlighter withCount(int snippets) {
    return new Highlighter(schema, matchers, length, snippets, scanLimit);
  }

  /** Returns a copy that looks at so many chars of each value, and not at the first million. */
  public Highlighter withScanLimit(int chars) {
    return new Highlighter(schema, matchers, length, count, chars);
  }

  /** Returns the snippets of each field that has a match, in the document's order. */
  public Map<String, List<Snippet>> snippets(Document document) {
    Map<String, List<Snippet>> byField = new LinkedHashMap<>();
    for (String field : document.fieldNames()) {
      List<Snippet> snippets = snippets(document, field);
      if (!snippets.isEmpty()) {
        byField.put(field, snippets);
      }
    }
    return Collections.unmodifiableMap(byField);
  }

  /**
   * Returns the best snippets of a text or keyword field, in the order of the text; none if nothing
   * in it matches. For a field that is not stored, pass a document that holds its text.
   */
  public List<Snippet> snippets(Document document, String field) {
    FieldMatcher matcher = matchers.get(field);
    Field declared = schema.field(field).orElse(null);
    if (matcher == null || declared == null || !FieldLayout.of(declared).hasTextTerms()) {
      return List.of();
    }
    Analyzer analyzer = Analyzers.named(declared.analyzer());
    List<PassageSelector> values = new ArrayList<>();
    for (Object value : document.values(field)) {
      String text = value instanceof byte[] ? "" : value.toString();
      int end = PassageSelector.cutBefore(text, 0, Math.min(text.length(), scanLimit));
      values.add(
          new PassageSelector(
              text, matcher.matches(analyzer.tokens(text.substring(0, end))), length));
    }
    for (int taken = 0; taken < count; taken++) {
      Optional<PassageSelector> best =
          values.stream().max(Comparator.comparingLong(PassageSelector::bestScore));
      if (best.isEmpty() || best.get().bestScore() == 0) {
        break;
      }
      best.get().takeBest();
    }
    return values.stream().flatMap(value -> value.taken().stream()).toList();
  }
}
