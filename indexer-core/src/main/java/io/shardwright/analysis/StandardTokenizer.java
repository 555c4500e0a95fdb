package io.shardwright.analysis;

import io.shardwright.internal.analysis.unicode.CharProperties;
import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.internal.analysis.unicode.WordMatcher;
import io.shardwright.internal.util.bytes.Words;
import java.util.Arrays;

/**
 * Splits at Unicode's word boundaries.
 *
 * <p>ASCII is taken 64 bytes at a time. A table sorts the bytes into bit masks, arithmetic on the
 * masks applies the rules, and the words' edges are read off the result. No branch depends on a
 * single byte, so none is mispredicted at the end of each word. {@link WordMatcher} takes the words
 * that touch other characters or fill a window.
 */
final class StandardTokenizer implements Tokenizer {
  private static final int WINDOW = Long.SIZE;
  private static final int GROUP = 16;
  private static final long LANE = 0xFFFF;
  private static final long HIGH_BITS = 0x8080808080808080L;

  // A byte's entry has a bit in each of four lanes of 16 bits, so that the shifted entries of 16
  // bytes add up to four masks. The lanes start at these bits:
  private static final int WORD = 0; // a letter, digit or underscore
  private static final int LETTER = 16; // a letter, or what joins letters
  private static final int DIGIT = 32; // a digit, or what joins digits
  private static final int NON_ASCII = 48; // not ASCII
  private static final long[] ENTRIES = entries();

  @Override
  public int split(byte[] text, int from, int to, int[] bounds) {
    int capacity = bounds.length & ~1;
    int filled = 0;
    int at = from;
    while (at < to && filled < capacity) {
      if ((ahead(text, at, to) & HIGH_BITS) == 0) {
        long progress = splitAscii(text, at, to, bounds, filled);
        at = (int) (progress >>> Integer.SIZE);
        filled = (int) progress;
        if (at == to || filled == capacity) {
          break;
        }
      }
      int end = WordMatcher.match(text, at, to);
      if (end > at) {
        bounds[filled++] = at;
        bounds[filled++] = end;
        at = end;
      } else {
        at = skip(text, at, to);
      }
    }
    return filled >> 1;
  }

  private static long ahead(byte[] text, int at, int to) {
    return to - at >= Long.BYTES ? Words.getLong(text, at) : Words.getPartial(text, at, to - at);
  }

  /**
   * Adds words until the bounds are full or the masks cannot decide.
   *
   * @return the offset reached, in the high half, and the number of bounds filled, in the low half
   */
  private static long splitAscii(byte[] text, int from, int to, int[] bounds, int alreadyFilled) {
    int capacity = bounds.length & ~1;
    int filled = alreadyFilled;
    int at = from;
    while (true) {
      int left = to - at;
      long first = classify(text, at, left);
      long second = classify(text, at + GROUP, left - GROUP);
      long third = classify(text, at + 2 * GROUP, left - 2 * GROUP);
      long fourth = classify(text, at + 3 * GROUP, left - 3 * GROUP);
      long word = mask(WORD, first, second, third, fourth);
      long letter = mask(LETTER, first, second, third, fourth);
      long digit = mask(DIGIT, first, second, third, fourth);
      long nonAscii = mask(NON_ASCII, first, second, third, fourth);

      long inWords = word | joining(letter, word) | joining(digit, word);
      int consumed = left;
      if (nonAscii != 0 || left >= WINDOW) {
        // The last known byte may turn out to join the word before it, depending on what follows.
        // So only the bytes before that word are consumed.
        long knownButLast = (~nonAscii & (nonAscii - 1)) >>> 1;
        consumed = WINDOW - Long.numberOfLeadingZeros(~inWords & knownButLast);
        inWords &= (1L << consumed) - 1;
      }
      inWords = withoutBareUnderscores(inWords, word & ~letter & ~digit);

      long starts = inWords & ~(inWords << 1);
      long ends = ~inWords & (inWords << 1);
      while (starts != 0 && filled < capacity) {
        bounds[filled] = at + Long.numberOfTrailingZeros(starts);
        bounds[filled + 1] = at + Long.numberOfTrailingZeros(ends);
        filled += 2;
        starts &= starts - 1;
        ends &= ends - 1;
      }
      at += consumed;
      if (nonAscii != 0 || consumed == 0 || at == to || filled == capacity) {
        return (long) at << Integer.SIZE | filled;
      }
    }
  }

  /** Returns the four lanes of the next 16 bytes, or of as many as are left. */
  private static long classify(byte[] text, int at, int left) {
    if (left >= GROUP) {
      return classifyEight(text, at) | classifyEight(text, at + 8) << 8;
    }
    long lanes = 0;
    for (int i = 0; i < left; i++) {
      lanes |= ENTRIES[text[at + i] & 0xFF] << i;
    }
    return lanes;
  }

  /** One load checks the bounds once for eight bytes. */
  private static long classifyEight(byte[] text, int at) {
    long bytes = Words.getLong(text, at);
    return classifyFour((int) bytes) | classifyFour((int) (bytes >>> Integer.SIZE)) << 4;
  }

  private static long classifyFour(int bytes) {
    return ENTRIES[bytes & 0xFF]
        + (ENTRIES[bytes >>> 8 & 0xFF] << 1)
        + (ENTRIES[bytes >>> 16 & 0xFF] << 2)
        + (ENTRIES[bytes >>> 24] << 3);
  }

  private static long mask(int lane, long first, long second, long third, long fourth) {
    return (first >>> lane & LANE)
        | (second >>> lane & LANE) << GROUP
        | (third >>> lane & LANE) << (2 * GROUP)
        | (fourth >>> lane) << (3 * GROUP);
  }

  /** Returns a lane's bytes that stand between two of its word bytes, as in "3.14" or "it's". */
  private static long joining(long lane, long word) {
    long members = lane & word;
    return lane & (members << 1) & (members >>> 1);
  }

  /** Removes the runs that are nothing but underscores. */
  private static long withoutBareUnderscores(long inWords, long underscores) {
    // Adding a word's first bit carries through its leading underscores. If the carry lands outside
    // the word, it has nothing else.
    long starts = inWords & ~(inWords << 1);
    long bareEnds = (underscores + (starts & underscores)) & ~underscores & ~inWords;
    long kept = inWords;
    for (; bareEnds != 0; bareEnds &= bareEnds - 1) {
      long end = Long.lowestOneBit(bareEnds);
      kept &= ~(end - Long.highestOneBit(starts & (end - 1)));
    }
    return kept;
  }

  /** Returns the next offset at which a word may start, given that none starts at this one. */
  private static int skip(byte[] text, int at, int to) {
    if (text[at] != '_') {
      return at + Math.min(CodePoints.width(text[at]), to - at);
    }
    // Trying each underscore of a long rule would read it up to 255 times.
    int end = at;
    while (end < to && text[end] == '_') {
      end++;
    }
    boolean mayLeadWord =
        end < to && (ENTRIES[text[end] & 0xFF] & (1L << WORD | 1L << NON_ASCII)) != 0;
    return mayLeadWord ? Math.max(at + 1, end - WordMatcher.MAX_CHARS) : end;
  }

  private static long[] entries() {
    long[] entries = new long[256];
    Arrays.fill(entries, 0x80, 256, 1L << NON_ASCII);
    for (int ascii = 0; ascii < 0x80; ascii++) {
      entries[ascii] =
          bit(
                  WORD,
                  ascii,
                  CharProperties.ALPHABETIC | CharProperties.NUMERIC | CharProperties.CONNECTOR)
              | bit(LETTER, ascii, CharProperties.ALPHABETIC | CharProperties.BETWEEN_LETTERS)
              | bit(DIGIT, ascii, CharProperties.NUMERIC | CharProperties.BETWEEN_DIGITS);
    }
    return entries;
  }

  private static long bit(int lane, int ascii, int properties) {
    return CharProperties.has(ascii, properties) ? 1L << lane : 0;
  }
}
