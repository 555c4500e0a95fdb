package io.shardwright.highlight;

import io.shardwright.analysis.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Cuts snippets from one value, best first. The best passage has the most different terms, then the
 * most matches, then comes first. Snippets never overlap.
 */
final class PassageSelector {
  /** How far a cut moves to reach a space. Some scripts have none. */
  private static final int MAX_WORD_LENGTH = 24;

  /** Tokens that overlap, such as synonyms and grams, make one match. */
  private record Match(String term, int start, int end) {}

  /** The matches from {@code first} to {@code last}, both included. */
  private record Window(int first, int last, long score) {}

  private final String text;
  private final int length;
  private final List<Match> matches = new ArrayList<>();
  private final TreeMap<Integer, Snippet> taken = new TreeMap<>();
  private final BitSet shown = new BitSet();
  private Window best;

  PassageSelector(String text, List<Token> tokens, int length) {
    this.text = text;
    this.length = length;
    for (Token token : tokens) {
      int last = matches.size() - 1;
      if (last >= 0 && token.start() < matches.get(last).end()) {
        Match open = matches.get(last);
        matches.set(last, new Match(open.term(), open.start(), Math.max(open.end(), token.end())));
      } else {
        matches.add(new Match(token.term(), token.start(), token.end()));
      }
    }
    best = findBest();
  }

  /** Returns the score of the best passage left, or 0 if there is none. */
  long bestScore() {
    return best.score();
  }

  /** Returns the snippets so far, in the order of the text. */
  Collection<Snippet> taken() {
    return taken.values();
  }

  /** Makes a snippet of the best passage, with what room is left spent on both sides of it. */
  void takeBest() {
    int from = matches.get(best.first()).start();
    int to = matches.get(best.last()).end();
    int floor = floor(from);
    int ceiling = ceiling(to);
    int room = Math.max(0, length - (to - from));
    int before = Math.min(from - floor, Math.max(room / 2, room - (ceiling - to)));
    int after = Math.min(ceiling - to, room - before);
    int start = cutAfter(text, from - before, from);
    int end = cutBefore(text, to, to + after);
    while (start < from && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    while (end > to && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    List<Snippet.Range> ranges = new ArrayList<>();
    for (int i = best.first(); i <= best.last(); i++) {
      ranges.add(new Snippet.Range(matches.get(i).start() - start, matches.get(i).end() - start));
    }
    shown.set(best.first(), best.last() + 1);
    boolean moreBefore = !text.substring(0, start).isBlank();
    boolean moreAfter = !text.substring(end).isBlank();
    taken.put(start, new Snippet(text.substring(start, end), ranges, moreBefore, moreAfter));
    best = findBest();
  }

  /** Returns where the context may start: after the match and the snippet before it. */
  private int floor(int from) {
    Map.Entry<Integer, Snippet> earlier = taken.floorEntry(from);
    int snippetEnd = earlier == null ? 0 : earlier.getKey() + earlier.getValue().text().length();
    return Math.max(snippetEnd, best.first() == 0 ? 0 : matches.get(best.first() - 1).end());
  }

  private int ceiling(int to) {
    int next = best.last() + 1;
    return Math.min(
        Objects.requireNonNullElse(taken.ceilingKey(to), text.length()),
        next == matches.size() ? text.length() : matches.get(next).start());
  }

  private Window findBest() {
    Window found = new Window(0, 0, 0);
    Map<String, Integer> counts = new HashMap<>();
    int first = 0;
    for (int last = 0; last < matches.size(); last++) {
      if (shown.get(last)) {
        counts.clear();
        first = last + 1;
        continue;
      }
      counts.merge(matches.get(last).term(), 1, Integer::sum);
      while (first < last && matches.get(last).end() - matches.get(first).start() > length) {
        counts.computeIfPresent(matches.get(first++).term(), (term, n) -> n == 1 ? null : n - 1);
      }
      long score = (long) counts.size() << Integer.SIZE | (last - first + 1);
      if (score > found.score()) {
        found = new Window(first, last, score);
      }
    }
    return found;
  }

  /** Returns where to end a text, up to {@code wanted}, so as to split no word if it can. */
  static int cutBefore(String text, int least, int wanted) {
    int at = wanted;
    while (at > least && !isBetweenWords(text, at)) {
      if (wanted - --at > MAX_WORD_LENGTH) {
        return splitsPair(text, wanted) ? wanted - 1 : wanted;
      }
    }
    return at;
  }

  private static int cutAfter(String text, int wanted, int most) {
    int at = wanted;
    while (at < most && !isBetweenWords(text, at)) {
      if (++at - wanted > MAX_WORD_LENGTH) {
        return splitsPair(text, wanted) ? wanted + 1 : wanted;
      }
    }
    return at;
  }

  private static boolean isBetweenWords(String text, int at) {
    return at == 0
        || at == text.length()
        || Character.isWhitespace(text.charAt(at - 1))
        || Character.isWhitespace(text.charAt(at));
  }

  private static boolean splitsPair(String text, int at) {
    return Character.isLowSurrogate(text.charAt(at));
  }
}
