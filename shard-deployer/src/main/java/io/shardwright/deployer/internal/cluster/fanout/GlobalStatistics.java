package io.shardwright.deployer.internal.cluster.fanout;

import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.search.Statistics;
import io.shardwright.search.Term;
import io.shardwright.search.scoring.FieldStatistics;
import io.shardwright.search.scoring.TermStatistics;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The counts that one query scores by, and the terms that its patterns stand for. */
final class GlobalStatistics implements Statistics {
  private static final TermStatistics ABSENT = new TermStatistics(0, 0);

  private final Map<String, FieldStatistics> fields = new HashMap<>();
  private final Map<Term, TermStatistics> terms = new HashMap<>();
  private final Map<String, Set<Term>> vocabulary = new HashMap<>();

  @Override
  public FieldStatistics field(String field) {
    return fields.getOrDefault(field, new FieldStatistics(field, 0, 0));
  }

  @Override
  public TermStatistics term(Term term) {
    return terms.getOrDefault(term, ABSENT);
  }

  @Override
  public Collection<Term> termsElsewhere(String field, List<Term> found) {
    return vocabulary.getOrDefault(field, Set.of());
  }

  boolean hasVocabulary() {
    return !vocabulary.isEmpty();
  }

  boolean hasVocabularyOf(GlobalStatistics other) {
    return vocabulary.equals(other.vocabulary);
  }

  /** Returns a copy with the vocabulary, and no counts. */
  GlobalStatistics withoutCounts() {
    GlobalStatistics copy = new GlobalStatistics();
    vocabulary.values().forEach(words -> words.forEach(copy::addToVocabulary));
    return copy;
  }

  /** Adds another shard's. */
  void add(GlobalStatistics other) {
    other.fields.forEach(
        (name, more) ->
            fields.merge(
                name,
                more,
                (a, b) ->
                    new FieldStatistics(
                        name,
                        a.docCount() + b.docCount(),
                        a.sumTotalTermFreq() + b.sumTotalTermFreq())));
    other.terms.forEach(
        (term, more) ->
            terms.merge(
                term,
                more,
                (a, b) ->
                    new TermStatistics(
                        a.docFreq() + b.docFreq(), a.totalTermFreq() + b.totalTermFreq())));
    other.vocabulary.values().forEach(words -> words.forEach(this::addToVocabulary));
  }

  /** Returns a shard's own statistics, which record every lookup in this object. */
  Statistics recording(Statistics own, GlobalStatistics known) {
    return new Statistics() {
      @Override
      public FieldStatistics field(String field) throws IOException {
        FieldStatistics counts = fields.get(field);
        if (counts == null) {
          counts = own.field(field);
          fields.put(field, counts);
        }
        return counts;
      }

      @Override
      public TermStatistics term(Term term) throws IOException {
        field(term.field()); // A shard without the term does not ask, yet its lengths count.
        TermStatistics counts = own.term(term);
        if (counts.docFreq() > 0) {
          terms.put(term, counts);
        }
        return counts;
      }

      @Override
      public Collection<Term> termsElsewhere(String field, List<Term> found) {
        found.forEach(GlobalStatistics.this::addToVocabulary);
        return known.termsElsewhere(field, found);
      }
    };
  }

  Map<String, Object> encode() {
    return Map.of(
        "fields",
        fields.values().stream()
            .map(
                it ->
                    Map.of(
                        "field",
                        it.field(),
                        "documents",
                        it.docCount(),
                        "occurrences",
                        it.sumTotalTermFreq()))
            .toList(),
        "terms",
        terms.entrySet().stream()
            .map(
                it ->
                    Map.of(
                        "field", it.getKey().field(),
                        "term", ValueJson.encodeBytes(it.getKey().bytes()),
                        "documents", it.getValue().docFreq(),
                        "occurrences", it.getValue().totalTermFreq()))
            .toList(),
        "vocabulary",
        vocabulary.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    it ->
                        it.getValue().stream()
                            .map(term -> ValueJson.encodeBytes(term.bytes()))
                            .toList())));
  }

  static GlobalStatistics decode(JsonValue json) throws JsonException {
    GlobalStatistics statistics = new GlobalStatistics();
    for (JsonValue field : json.get("fields").asList()) {
      String name = field.get("field").asString();
      statistics.fields.put(
          name,
          new FieldStatistics(
              name, field.get("documents").asLong(), field.get("occurrences").asLong()));
    }
    for (JsonValue term : json.get("terms").asList()) {
      statistics.terms.put(
          new Term(term.get("field").asString(), ValueJson.decodeBytes(term.get("term"))),
          new TermStatistics(term.get("documents").asLong(), term.get("occurrences").asLong()));
    }
    json.get("vocabulary")
        .asObject(words -> words.asList(ValueJson::decodeBytes))
        .forEach(
            (field, words) ->
                words.forEach(word -> statistics.addToVocabulary(new Term(field, word))));
    return statistics;
  }

  private void addToVocabulary(Term term) {
    vocabulary.computeIfAbsent(term.field(), field -> new HashSet<>()).add(term);
  }
}
