package io.shardwright.internal.search.eval;

import java.util.Comparator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A measure of one topic's ranking, from 0 to 1, as {@code trec_eval} defines it. Immutable. */
public final class Measure {
  private static final Pattern NAME = Pattern.compile("([A-Za-z]+)(?:@([1-9][0-9]{0,8}))?");
  private static final int NO_CUTOFF = Integer.MAX_VALUE;

  private enum Kind {
    AVERAGE_PRECISION("MAP"),
    PRECISION("P"),
    GAIN("nDCG"),
    RECIPROCAL_RANK("MRR"),
    RECALL("recall");

    private final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  private final Kind kind;
  private final int cutoff;

  private Measure(Kind kind, int cutoff) {
    this.kind = kind;
    this.cutoff = cutoff;
  }

  /**
   * Returns {@code MAP}, {@code MRR}, {@code nDCG} or {@code recall}, each of all results or, as in
   * {@code nDCG@10}, of the first few; or precision, as in {@code P@10}. Case does not matter.
   *
   * @throws IllegalArgumentException for any other name
   */
  public static Measure parse(String name) {
    Matcher parts = NAME.matcher(name.strip());
    if (parts.matches()) {
      int cutoff = parts.group(2) == null ? NO_CUTOFF : Integer.parseInt(parts.group(2));
      for (Kind kind : Kind.values()) {
        if (kind.label.equalsIgnoreCase(parts.group(1))
            && (kind != Kind.PRECISION || cutoff != NO_CUTOFF)) {
          return new Measure(kind, cutoff);
        }
      }
    }
    throw new IllegalArgumentException(
        "There is no measure '"
            + name
            + "'. Use MAP, MRR, nDCG or recall, alone or with a cutoff as in nDCG@10, or P@10.");
  }

  /** Returns the measure of a ranking. A document with no grade counts as not relevant. */
  public double score(Ranking ranking, Map<String, Integer> grades) {
    int[] ideal =
        grades.values().stream()
            .filter(grade -> grade > 0)
            .sorted(Comparator.reverseOrder())
            .mapToInt(Integer::intValue)
            .toArray();
    int[] found =
        ranking.results().stream()
            .limit(cutoff)
            .mapToInt(result -> grades.getOrDefault(result.id(), 0))
            .toArray();
    int[] ranks =
        IntStream.rangeClosed(1, found.length).filter(rank -> found[rank - 1] > 0).toArray();
    if (ranks.length == 0) {
      return 0;
    }
    return switch (kind) {
      case AVERAGE_PRECISION ->
          IntStream.range(0, ranks.length).mapToDouble(i -> (i + 1.0) / ranks[i]).sum()
              / ideal.length;
      case PRECISION -> (double) ranks.length / cutoff;
      case GAIN -> discountedGain(found) / discountedGain(ideal);
      case RECIPROCAL_RANK -> 1.0 / ranks[0];
      case RECALL -> (double) ranks.length / ideal.length;
    };
  }

  private double discountedGain(int[] grades) {
    double sum = 0;
    for (int i = 0; i < Math.min(grades.length, cutoff); i++) {
      sum += Math.max(0, grades[i]) * Math.log(2) / Math.log(i + 2.0);
    }
    return sum;
  }

  /** Returns the name that {@link #parse} reads. */
  @Override
  public String toString() {
    return cutoff == NO_CUTOFF ? kind.label : kind.label + "@" + cutoff;
  }
}
