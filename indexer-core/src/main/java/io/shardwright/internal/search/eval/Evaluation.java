package io.shardwright.internal.search.eval;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A run beside its judgments. The topics that count are those with both a ranking and judgments; an
 * empty ranking counts as 0. Immutable.
 */
public final class Evaluation {
  private static final int MAX_LISTED = 8;

  private final List<Ranking> run;
  private final List<Ranking> judged;
  private final Qrels qrels;

  /** Pairs rankings, one for each topic, with judgments. */
  public Evaluation(List<Ranking> run, Qrels qrels) {
    this.run = List.copyOf(run);
    this.qrels = qrels;
    judged = run.stream().filter(ranking -> qrels.topics().contains(ranking.topic())).toList();
  }

  /** Returns the topics that count, in the run's order. */
  public List<String> topics() {
    return topics(judged, ranking -> true);
  }

  /** Returns a measure for each topic that counts. */
  public Map<String, Double> scores(Measure measure) {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (Ranking ranking : judged) {
      scores.put(ranking.topic(), measure.score(ranking, qrels.grades(ranking.topic())));
    }
    return Collections.unmodifiableMap(scores);
  }

  /** Returns the mean of a measure over the topics that count, or 0 if there are none. */
  public double mean(Measure measure) {
    return scores(measure).values().stream().mapToDouble(Double::doubleValue).average().orElse(0);
  }

  /** Returns a sentence for each way in which the run and the judgments do not match. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Set<String> notAsked = new LinkedHashSet<>(qrels.topics());
    run.forEach(ranking -> notAsked.remove(ranking.topic()));
    warn(
        warnings,
        "Topics without judgments are left out",
        topics(run, ranking -> !qrels.topics().contains(ranking.topic())));
    warn(warnings, "Judged topics that are not among the topics are left out", notAsked);
    warn(
        warnings,
        "Topics with no relevant document count as 0",
        topics(judged, this::hasNoneRelevant));
    warn(
        warnings,
        "Topics that found nothing count as 0",
        topics(judged, ranking -> ranking.results().isEmpty()));
    Optional<Ranking.Result> example =
        judged.stream().flatMap(ranking -> ranking.results().stream()).findFirst();
    if (example.isPresent() && judged.stream().noneMatch(this::hasJudgedResult)) {
      warnings.add(
          "No document that was found has a judgment. Do the judgments use the index's ids, such as '"
              + example.get().id()
              + "'?");
    }
    return List.copyOf(warnings);
  }

  private boolean hasNoneRelevant(Ranking ranking) {
    return qrels.grades(ranking.topic()).values().stream().noneMatch(grade -> grade > 0);
  }

  private boolean hasJudgedResult(Ranking ranking) {
    Map<String, Integer> grades = qrels.grades(ranking.topic());
    return ranking.results().stream().anyMatch(result -> grades.containsKey(result.id()));
  }

  private static List<String> topics(List<Ranking> rankings, Predicate<Ranking> chosen) {
    return rankings.stream().filter(chosen).map(Ranking::topic).toList();
  }

  private static void warn(List<String> warnings, String what, Collection<String> topics) {
    if (!topics.isEmpty()) {
      String listed = topics.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
      int more = topics.size() - MAX_LISTED;
      warnings.add(what + ": " + listed + (more > 0 ? " and " + more + " more." : "."));
    }
  }
}
