package io.shardwright.internal.search.automaton;

import io.shardwright.segment.TermCursor;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The terms from one on, and below another if there is one. */
public final class TermInterval implements TermSet {
  private final byte[] first;
  private final byte @Nullable [] limit;

  private TermInterval(byte[] first, byte @Nullable [] limit) {
    this.first = first;
    this.limit = limit;
  }

  /** Returns the terms between two bounds, of which null leaves an end open. */
  public static TermInterval between(
      byte @Nullable [] low, boolean includeLow, byte @Nullable [] high, boolean includeHigh) {
    byte[] first = low == null ? new byte[0] : includeLow ? low : successor(low);
    return new TermInterval(first, high != null && includeHigh ? successor(high) : high);
  }

  /** Returns the terms that start with some bytes. */
  public static TermInterval startingWith(byte[] prefix) {
    for (int last = prefix.length - 1; last >= 0; last--) {
      if (prefix[last] != (byte) 0xFF) {
        byte[] limit = Arrays.copyOf(prefix, last + 1);
        limit[last]++;
        return new TermInterval(prefix, limit);
      }
    }
    return new TermInterval(prefix, null);
  }

  private static byte[] successor(byte[] term) {
    return Arrays.copyOf(term, term.length + 1);
  }

  @Override
  public boolean contains(byte[] term) {
    return Arrays.compareUnsigned(term, first) >= 0 && isBelowLimit(term, term.length);
  }

  @Override
  public void forEach(TermCursor cursor, Runnable onStep, MemberAction action) throws IOException {
    boolean more = cursor.seekCeiling(first);
    while (more && isBelowLimit(cursor.termBytes(), cursor.termLength())) {
      onStep.run();
      action.accept(cursor);
      more = cursor.next();
    }
  }

  private boolean isBelowLimit(byte[] term, int length) {
    return limit == null || Arrays.compareUnsigned(term, 0, length, limit, 0, limit.length) < 0;
  }
}
