package io.shardwright.internal.analysis.unicode;

/** Unicode 13.0's simple lower-case mapping, which is Java 17's. */
public final class LowerCase {
  private static final CodePointTable DISTANCES = CodePointTable.load("lower-case.bin");

  private LowerCase() {}

  /** Returns the lower case of a code point, or the code point if it has none. */
  public static int of(int codePoint) {
    return codePoint + DISTANCES.get(codePoint);
  }
}
