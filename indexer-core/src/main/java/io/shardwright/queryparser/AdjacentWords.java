package io.shardwright.queryparser;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.queryparser.QueryNode.Word;
import io.shardwright.search.MatchNoneQuery;
import io.shardwright.search.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Turns adjacent words into one query for each stretch of their text. With several fields, a
 * stretch is a range of offsets in which the fields' terms overlap, and it may match in any field.
 * So an AND query requires every word in some field, even if the analyzers split the text
 * differently.
 */
final class AdjacentWords {
  /** What one field makes of the text from {@code start} to {@code end}. */
  private record Piece(int fieldIndex, int start, int end, Query query) {}

  private final List<Word> words;
  private final LeafQueryBuilder leaves;
  private final List<Piece> pieces = new ArrayList<>();

  AdjacentWords(List<Word> words, LeafQueryBuilder leaves) {
    this.words = words;
    this.leaves = leaves;
  }

  List<Query> queries(List<BoostedField> fields, Operator operator) {
    LeafQueryBuilder.required(fields, words.get(0));
    String text = words.stream().map(Word::text).collect(Collectors.joining(" "));
    for (int index = 0; index < fields.size(); index++) {
      BoostedField boostedField = fields.get(index);
      if (FieldLayout.of(boostedField.field()).isAnalyzed()) {
        for (TermsAtPosition position : leaves.analyze(boostedField.field(), text, words.get(0))) {
          pieces.add(
              new Piece(
                  index, position.start(), position.end(), boostedField.boosted(position.query())));
        }
      } else {
        addValues(index, boostedField, fields.size() > 1);
      }
    }
    return fields.size() == 1 ? pieces.stream().map(Piece::query).toList() : byPlace(operator);
  }

  private void addValues(int index, BoostedField boostedField, boolean oneOfSeveral) {
    int start = 0;
    for (Word word : words) {
      int end = start + word.text().length();
      Query query = leaves.leaf(word, boostedField.field(), oneOfSeveral);
      // Were a value that cannot match kept, it would make a required clause of a stop word.
      if (query != null && !(oneOfSeveral && query instanceof MatchNoneQuery)) {
        pieces.add(new Piece(index, start, end, boostedField.boosted(query)));
      }
      start = end + 1;
    }
  }

  private List<Query> byPlace(Operator operator) {
    pieces.sort(Comparator.comparingInt(Piece::start));
    List<Query> places = new ArrayList<>();
    int at = 0;
    while (at < pieces.size()) {
      Map<Integer, List<Query>> byField = new TreeMap<>();
      int end = 0;
      do {
        Piece piece = pieces.get(at++);
        byField.computeIfAbsent(piece.fieldIndex(), index -> new ArrayList<>()).add(piece.query());
        end = Math.max(end, piece.end());
      } while (at < pieces.size() && pieces.get(at).start() < end);
      ClauseList anyField = new ClauseList(Operator.OR);
      byField.values().forEach(all -> anyField.add(ClauseList.join(all, operator), null, null));
      places.add(requireNonNull(anyField.toQuery(0)));
    }
    return places;
  }
}
