package io.shardwright.internal.index.commit;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of an index's files. */
public final class IndexFiles {
  private static final String NUMBER = "([0-9]{6,18})";
  private static final Pattern COMMIT = Pattern.compile("commit-" + NUMBER + "\\.json");
  private static final Pattern SEGMENT = Pattern.compile("segment-" + NUMBER + "\\.sws");
  private static final Pattern DELETIONS =
      Pattern.compile("segment-" + NUMBER + "-" + NUMBER + "\\.swd");
  private static final Pattern TEMPORARY =
      Pattern.compile("(" + COMMIT + "|" + SEGMENT + "\\.[a-z]+)\\.tmp");

  private IndexFiles() {}

  public static String segment(long number) {
    return String.format(Locale.ROOT, "segment-%06d.sws", number);
  }

  public static String commit(long generation) {
    return String.format(Locale.ROOT, "commit-%06d.json", generation);
  }

  /** Returns the name of a segment's deletions, given the commit that first lists them. */
  public static String deletions(String segment, long generation) {
    return String.format(Locale.ROOT, "%s-%06d.swd", segment.replace(".sws", ""), generation);
  }

  public static boolean isSegment(String name) {
    return SEGMENT.matcher(name).matches();
  }

  static boolean isDeletions(String name) {
    return DELETIONS.matcher(name).matches();
  }

  /** Returns whether a writer made a file of this name, and may delete it if no commit lists it. */
  public static boolean isData(String name) {
    return isSegment(name) || isDeletions(name) || TEMPORARY.matcher(name).matches();
  }

  /** Returns the generations of the commits among some names, oldest first. */
  public static List<Long> generations(Collection<String> names) {
    return names.stream()
        .map(COMMIT::matcher)
        .filter(Matcher::matches)
        .map(match -> Long.parseLong(match.group(1)))
        .sorted()
        .toList();
  }

  /**
   * Returns a number above that of every segment among some names, or with a scratch file there.
   */
  public static long nextSegment(Collection<String> names) {
    return names.stream()
        .filter(IndexFiles::isData)
        .map(SEGMENT::matcher)
        .filter(Matcher::lookingAt)
        .mapToLong(match -> Long.parseLong(match.group(1)) + 1)
        .max()
        .orElse(0);
  }
}
