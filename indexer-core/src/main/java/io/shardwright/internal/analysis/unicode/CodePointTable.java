package io.shardwright.internal.analysis.unicode;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/**
 * Maps every code point to one of at most 256 values, in two steps: its block of 128, then its
 * place there. Equal blocks are kept once. The file is the arrays themselves, so it loads at once:
 *
 * <pre>
 * int count | count ints: the values | 8,704 chars: each block's number | bytes: the blocks
 * </pre>
 */
public final class CodePointTable {
  static final int BLOCK_BITS = 7;
  static final int BLOCK_SIZE = 1 << BLOCK_BITS;
  static final int BLOCK_COUNT = (Character.MAX_CODE_POINT + 1) / BLOCK_SIZE;

  private final int[] values;
  private final char[] blockNumbers = new char[BLOCK_COUNT];
  private final byte[] blocks;

  private CodePointTable(ByteBuffer file) {
    values = new int[file.getInt()];
    file.asIntBuffer().get(values);
    file.position(file.position() + Integer.BYTES * values.length);
    file.asCharBuffer().get(blockNumbers);
    file.position(file.position() + Character.BYTES * BLOCK_COUNT);
    blocks = new byte[file.remaining()];
    file.get(blocks);
  }

  static CodePointTable load(String resource) {
    try (InputStream in = CodePointTable.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException("The jar lacks its Unicode table " + resource);
      }
      return new CodePointTable(ByteBuffer.wrap(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the Unicode table " + resource, e);
    }
  }

  /** Returns a code point's value. */
  public int get(int codePoint) {
    return values[kind(codePoint)];
  }

  /** Returns a small number that all code points of one value share. */
  public int kind(int codePoint) {
    int block = blockNumbers[codePoint >> BLOCK_BITS];
    return blocks[block << BLOCK_BITS | (codePoint & (BLOCK_SIZE - 1))] & 0xFF;
  }

  /** Returns the number of kinds. */
  public int kindCount() {
    return values.length;
  }

  /** Returns the value of a kind. */
  public int valueOfKind(int kind) {
    return values[kind];
  }
}
