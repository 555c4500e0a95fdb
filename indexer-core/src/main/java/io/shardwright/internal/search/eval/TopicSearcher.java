package io.shardwright.internal.search.eval;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.util.text.Suggestions;
import io.shardwright.schema.Field;
import io.shardwright.search.BooleanQuery;
import io.shardwright.search.Hit;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.TermQuery;
import io.shardwright.segment.StoredFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Searches for a topic's words. Its text is plain text, in which no character is query syntax. */
public final class TopicSearcher {
  private final IndexSearcher searcher;
  private final Map<String, Analyzer> analyzers = new LinkedHashMap<>();

  /**
   * Prepares to search some fields, or all indexed text fields if none is given. A document's score
   * is the sum over the fields and over the words, repeats included.
   *
   * @throws IllegalArgumentException if a field is not an indexed text field
   */
  public TopicSearcher(IndexSearcher searcher, List<String> fields) {
    // A narrative over several fields exceeds a limit that is meant for strangers' queries.
    this.searcher = searcher.withMaxClauses(Integer.MAX_VALUE);
    Map<String, String> specs = new LinkedHashMap<>();
    for (Field field : FieldLayout.fullTextFields(searcher.schema())) {
      specs.put(field.name(), field.analyzer());
    }
    if (specs.isEmpty()) {
      throw new IllegalArgumentException("The index has no indexed text field to search.");
    }
    for (String field : fields.isEmpty() ? specs.keySet() : fields) {
      String spec = specs.get(field);
      if (spec == null) {
        throw new IllegalArgumentException(
            "The index has no indexed text field '"
                + field
                + "'. "
                + Suggestions.sentence(field, specs.keySet()));
      }
      analyzers.put(field, Analyzers.named(spec).forQueries());
    }
  }

  /** Returns the best documents, at most {@code depth}, that have any of a text's words. */
  public Ranking rank(String topic, String text, int depth) throws IOException {
    BooleanQuery.Builder query = BooleanQuery.builder();
    analyzers.forEach(
        (field, analyzer) ->
            analyzer
                .tokens(text)
                .forEach(token -> query.should(new TermQuery(field, token.term()))));
    List<Hit> hits = new ArrayList<>(searcher.search(query.build(), depth));
    // In the order of the index, each stored block is unpacked once.
    hits.sort(Comparator.comparingInt(Hit::segment).thenComparingInt(Hit::doc));
    String idField = searcher.schema().idField();
    List<Ranking.Result> results = new ArrayList<>();
    Map<Integer, StoredFields> readers = new HashMap<>();
    for (Hit hit : hits) {
      StoredFields stored = readers.get(hit.segment());
      if (stored == null) {
        stored = searcher.segments().get(hit.segment()).storedFields();
        readers.put(hit.segment(), stored);
      }
      Object id = stored.document(hit.doc(), idField::equals).value(idField).orElseThrow();
      results.add(new Ranking.Result(id.toString(), hit.score()));
    }
    return new Ranking(topic, results);
  }
}
