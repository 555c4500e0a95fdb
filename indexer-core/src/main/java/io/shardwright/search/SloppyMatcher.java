package io.shardwright.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Slides a window over a document. Each slot stands on one of its positions and so implies a start
 * of the phrase; the window runs from the lowest of these starts to the highest, and only moving
 * the lowest can narrow it. An occurrence is the narrowest window that one slot reaches while it is
 * the lowest, if that is within the slop.
 *
 * <p>Slots that repeat a term at different positions form a group. They cannot both use one word of
 * the document, so when two collide, the one later in the phrase moves on.
 */
final class SloppyMatcher {
  private final PhraseSlot[] slots;
  private final int slop;
  private final SearchContext context;

  /** For each slot, the number of its group. */
  private final int[] groups;

  private final boolean hasRepeats;
  private int highest;
  private long width;
  private boolean exhausted;

  SloppyMatcher(PhraseQuery query, PhraseSlot[] slots, SearchContext context) {
    this.slots = slots;
    this.context = context;
    slop = query.slop();
    groups = new int[slots.length];
    Map<Term, Integer> firstUse = new HashMap<>();
    for (int slot = 0; slot < groups.length; slot++) {
      groups[slot] = slot;
      for (Term term : query.slots().get(slot).terms()) {
        Integer earlier = firstUse.putIfAbsent(term, slot);
        if (earlier != null) {
          int from = groups[slot];
          int to = groups[earlier];
          for (int i = 0; i <= slot; i++) {
            groups[i] = groups[i] == from ? to : groups[i];
          }
        }
      }
    }
    hasRepeats = Arrays.stream(groups).distinct().count() < groups.length;
  }

  /** Starts on the document that the slots' postings are on. */
  void reset() throws IOException {
    highest = Integer.MIN_VALUE;
    exhausted = false;
    for (int i = 0; i < slots.length && !exhausted; i++) {
      slots[i].first();
      exhausted = !resolveCollisions(i, i + 1);
    }
  }

  /** Moves to the next occurrence, and returns whether there is one. */
  boolean next() throws IOException {
    while (!exhausted) {
      context.checkDeadline();
      int lowest = lowestExcept(-1);
      int second = slots[lowestExcept(lowest)].start;
      width = Long.MAX_VALUE;
      do {
        width = Math.min(width, (long) highest - slots[lowest].start);
        exhausted = !slots[lowest].next() || !resolveCollisions(lowest, slots.length);
      } while (!exhausted && slots[lowest].start <= second);
      if (width <= slop) {
        return true;
      }
    }
    return false;
  }

  /** Returns the slop that the current occurrence takes. */
  long width() {
    return width;
  }

  private int lowestExcept(int skipped) {
    int lowest = -1;
    for (int i = 0; i < slots.length; i++) {
      if (i != skipped && (lowest < 0 || slots[i].start < slots[lowest].start)) {
        lowest = i;
      }
    }
    return lowest;
  }

  /** Moves slots on until none of the first {@code count} collide. Fails if one runs out. */
  private boolean resolveCollisions(int slot, int count) throws IOException {
    int moved = slot;
    for (int other = findCollision(moved, count); other >= 0; other = findCollision(moved, count)) {
      moved = Math.max(moved, other);
      if (!slots[moved].next()) {
        return false;
      }
      highest = Math.max(highest, slots[moved].start);
    }
    highest = Math.max(highest, slots[slot].start);
    return true;
  }

  private int findCollision(int slot, int count) {
    for (int i = 0; hasRepeats && i < count; i++) {
      if (slots[i].offset != slots[slot].offset
          && groups[i] == groups[slot]
          && slots[i].position() == slots[slot].position()) {
        return i;
      }
    }
    return -1;
  }
}
