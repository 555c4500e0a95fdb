package io.shardwright.internal.analysis.unicode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the longest word at an offset, with {@link WordGrammar} compiled to a table. */
public final class WordMatcher {
  /** The length, in UTF-16 chars, at which words are cut. */
  public static final int MAX_CHARS = 255;

  private static final int KINDS = CharProperties.TABLE.kindCount();
  private static final int DEAD = 0;

  /**
   * A row per set of states, a column per kind of code point. A cell is twice the offset of the
   * next row, plus one if a word may end there. No rule leads back to the start, so 0 can mean
   * none.
   */
  private static final int[] TRANSITIONS = compile();

  private WordMatcher() {}

  /** Returns the end of the longest word that starts at {@code from}, or else {@code from}. */
  public static int match(byte[] text, int from, int to) {
    int end = from;
    int row = 0;
    int chars = 0;
    int at = from;
    while (at < to) {
      byte first = text[at];
      int cell = TRANSITIONS[row + CharProperties.TABLE.kind(CodePoints.read(text, at, to))];
      int width = CodePoints.width(first);
      chars += 1 + (width >> 2);
      if (cell == DEAD || chars > MAX_CHARS) {
        break;
      }
      at += width;
      row = cell >> 1;
      if ((cell & 1) != 0) {
        end = at;
      }
    }
    return Math.min(end, to);
  }

  private static int[] compile() {
    List<Integer> rows = new ArrayList<>(List.of(WordGrammar.START));
    int[] table = {};
    for (int row = 0; row < rows.size(); row++) {
      table = Arrays.copyOf(table, (row + 1) * KINDS);
      for (int kind = 0; kind < KINDS; kind++) {
        int next = WordGrammar.next(rows.get(row), CharProperties.TABLE.valueOfKind(kind));
        if (next == 0) {
          continue;
        }
        if (!rows.contains(next)) {
          rows.add(next);
        }
        int complete = (next & WordGrammar.COMPLETE) != 0 ? 1 : 0;
        table[row * KINDS + kind] = 2 * KINDS * rows.indexOf(next) + complete;
      }
    }
    return table;
  }
}
