package io.shardwright.internal.search.eval;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a search found for one topic.
 *
 * @param results put into {@code trec_eval}'s order: by falling score, and equal scores by falling
 *     id, compared as UTF-8 bytes. An id counts once, at its best rank
 */
public record Ranking(String topic, List<Result> results) {
  private static final Comparator<Result> ORDER =
      Comparator.comparingDouble(Result::score)
          .thenComparing(result -> result.id().getBytes(UTF_8), Arrays::compareUnsigned)
          .reversed();

  /** A document and its score. */
  public record Result(String id, float score) {}

  public Ranking {
    Set<String> seen = new HashSet<>();
    results = results.stream().sorted(ORDER).filter(result -> seen.add(result.id())).toList();
  }

  /**
   * Appends the lines of a TREC run file: {@code topic Q0 id rank score name}. Scores keep all
   * their digits, so that the file has the same ties.
   *
   * @throws IOException also if the name or an id has white space, which the format cannot hold
   */
  public void write(Appendable out, String runName) throws IOException {
    int rank = 0;
    for (Result result : results) {
      String score = Float.toString(result.score());
      String place = Integer.toString(++rank);
      out.append(
              String.join(" ", word(topic), "Q0", word(result.id()), place, score, word(runName)))
          .append('\n');
    }
  }

  private static String word(String text) throws IOException {
    if (text.isEmpty() || text.chars().anyMatch(Character::isWhitespace)) {
      throw new IOException(
          "A TREC run file cannot hold '" + text + "': use ids and names without white space.");
    }
    return text;
  }
}
