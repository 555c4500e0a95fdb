package io.shardwright.internal.search.eval;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judgments of which documents are relevant to which topics, and how much. Immutable. */
public final class Qrels {
  private static final Pattern SPACE = Pattern.compile("(?U)\\s+");
  private static final Pattern GRADE = Pattern.compile("([-+]?[0-9]{1,9})(?:\\.0*)?");
  private static final Pattern QUOTED = Pattern.compile("^\"(.+)\"$");
  private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=[0-9]+$)");

  private final Map<String, Map<String, Integer>> grades = new LinkedHashMap<>();

  private Qrels() {}

  /**
   * Reads lines of {@code topic iteration document grade}. A grade of 1 or more means relevant.
   *
   * @param source what messages call the file
   * @throws IOException with the line of a mistake
   */
  public static Qrels parse(String source, String text) throws IOException {
    Qrels qrels = new Qrels();
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      String[] words =
          SPACE
              .splitAsStream(line)
              .filter(word -> !word.isEmpty())
              .map(word -> QUOTED.matcher(word).replaceFirst("$1"))
              .toArray(String[]::new);
      if (words.length > 0 && !words[0].startsWith("#")) {
        qrels.add(words, source + ", line " + number);
      }
    }
    if (qrels.grades.isEmpty()) {
      throw new IOException(
          source + " holds no judgments. Each is a line such as '301 0 doc-17 1'.");
    }
    return qrels;
  }

  /** Returns the topics that have judgments, in the file's order. */
  public Set<String> topics() {
    return Collections.unmodifiableSet(grades.keySet());
  }

  /** Returns the grades of a topic's judged documents, by their ids. */
  public Map<String, Integer> grades(String topic) {
    return Collections.unmodifiableMap(grades.getOrDefault(topic, Map.of()));
  }

  /**
   * Returns a topic's id as this file spells it: TREC's topic {@code 051} is judged as {@code 51}.
   */
  public String spelling(String topic) {
    if (grades.containsKey(topic)) {
      return topic;
    }
    String number = withoutLeadingZeros(topic);
    return topics().stream()
        .filter(id -> withoutLeadingZeros(id).equals(number))
        .findFirst()
        .orElse(topic);
  }

  private void add(String[] words, String place) throws IOException {
    Matcher number = GRADE.matcher(words[words.length - 1]);
    if (words.length != 4 || !number.matches()) {
      throw new IOException(
          place
              + ": a judgment is a topic, an iteration, a document and a whole number, with spaces"
              + " or tabs between, such as '301 0 doc-17 1'. Mend the line, or start it with #.");
    }
    int grade = Integer.parseInt(number.group(1));
    Integer earlier =
        grades.computeIfAbsent(words[0], topic -> new HashMap<>()).put(words[2], grade);
    if (earlier != null && earlier != grade) {
      throw new IOException(
          "%s: document %s already has the grade %s for topic %s. Remove one of the two lines."
              .formatted(place, words[2], earlier, words[0]));
    }
  }

  private static String withoutLeadingZeros(String id) {
    return LEADING_ZEROS.matcher(id).replaceFirst("");
  }
}
