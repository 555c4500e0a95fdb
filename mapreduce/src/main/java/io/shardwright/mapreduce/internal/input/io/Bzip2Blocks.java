package io.shardwright.mapreduce.internal.input.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses bzip2 from the first block at or after some byte. Blocks are independent, and begin
 * with a 48-bit mark at any bit offset. Each is cut out, wrapped as a stream of its own and given
 * to the library, which checks its CRC before any of it is used.
 */
final class Bzip2Blocks extends ChunkStream {
  private static final long BLOCK_MARK = 0x314159265359L;
  private static final long END_MARK = 0x177245385090L;
  private static final int MARK_BITS = 48;
  private static final int CRC_BITS = 32;
  private static final int HEADER_SIZE = 4;
  private static final int MAX_COMPRESSED_SIZE = 4 << 20;

  /** 900 kB, in which five bytes can stand for a run of 259. */
  private static final int MAX_DECOMPRESSED_SIZE = 47_000_000;

  private final ByteWindow window;
  private final BlockBuffer block = new BlockBuffer(MAX_DECOMPRESSED_SIZE);
  private final NavigableMap<Long, Long> blockOffsets = new TreeMap<>();
  private boolean searching;
  private long produced;

  /** The next mark, in bits from the window's position; -1 at the end. */
  private int bit;

  /** Takes a stream that stands at an offset of its file. The caller closes it. */
  Bzip2Blocks(InputStream in, long offset) {
    window = new ByteWindow(in, offset, MAX_COMPRESSED_SIZE, MAX_COMPRESSED_SIZE);
    searching = offset > 0;
    bit = searching ? 0 : HEADER_SIZE * Byte.SIZE;
  }

  /** Returns, for each block so far, its offset in the output and its offset in the file. */
  NavigableMap<Long, Long> blockOffsets() {
    return blockOffsets;
  }

  /** Returns where in the file the latest block starts, which may be one that is broken. */
  long blockStart() {
    return window.recordOffset();
  }

  @Override
  @Nullable ByteBuffer nextChunk() throws IOException {
    while (bit >= 0) {
      window.advance(bit / Byte.SIZE);
      bit %= Byte.SIZE;
      window.mark();
      long mark = bits(bit, MARK_BITS);
      int end = mark == BLOCK_MARK ? decodeBlock() : -1;
      if (end >= 0) {
        searching = false;
        blockOffsets.put(produced, window.offset());
        produced += block.length();
        bit = end;
        return ByteBuffer.wrap(block.bytes(), 0, block.length());
      } else if (searching) {
        // A block that fails here is a chance pattern, or is reported by the split before.
        bit = findMark(bit + 1);
      } else if (mark == END_MARK) {
        skipToNextStream();
      } else {
        throw new IOException("the block at byte " + window.offset() + " is broken or cut off");
      }
    }
    return null;
  }

  private void skipToNextStream() throws IOException {
    int length = (bit + MARK_BITS + CRC_BITS + 7) / Byte.SIZE;
    if (!window.advance(length) || (window.peek() >= 0 && !window.lookingAt("BZh"))) {
      throw new IOException("it does not end as a bzip2 stream does");
    }
    bit = window.peek() < 0 ? -1 : HEADER_SIZE * Byte.SIZE;
  }

  /** Returns where the block ends, or -1. It tries two marks, as data may hold one by chance. */
  private int decodeBlock() throws IOException {
    int end = findMark(bit + MARK_BITS);
    if (end < 0 || decode(end)) {
      return end;
    }
    end = findMark(end + 1);
    return end >= 0 && decode(end) ? end : -1;
  }

  private boolean decode(int end) throws IOException {
    int length = end - bit;
    byte[] stream =
        Arrays.copyOf(
            "BZh9".getBytes(US_ASCII),
            HEADER_SIZE + (length + MARK_BITS + CRC_BITS + 7) / Byte.SIZE);
    byte[] bytes = window.bytes();
    for (int i = 0; i < length / Byte.SIZE; i++) {
      int at = window.position() + i;
      stream[HEADER_SIZE + i] =
          (byte) (bytes[at] << bit | (bytes[at + 1] & 0xFF) >>> (Byte.SIZE - bit));
    }
    int rest = length % Byte.SIZE;
    int written = HEADER_SIZE * Byte.SIZE + length;
    put(stream, written - rest, bits(end - rest, rest), rest);
    put(stream, written, END_MARK, MARK_BITS);
    put(stream, written + MARK_BITS, bits(bit + MARK_BITS, CRC_BITS), CRC_BITS);
    try {
      block.load(Compression.BZIP2.decompress(new ByteArrayInputStream(stream)));
      return true;
    } catch (IOException | BadRecordException e) {
      return false;
    }
  }

  /** Returns the first mark of either kind that starts at a bit or later, or -1. */
  private int findMark(int from) throws IOException {
    long recent = 0;
    for (int i = from / Byte.SIZE; i < MAX_COMPRESSED_SIZE; i++) {
      int next = window.peek(i);
      if (next < 0) {
        break;
      }
      recent = recent << Byte.SIZE | next;
      for (int shift = Byte.SIZE - 1; shift >= 0; shift--) {
        long candidate = (recent >>> shift) & ((1L << MARK_BITS) - 1);
        int start = (i + 1) * Byte.SIZE - shift - MARK_BITS;
        if ((candidate == BLOCK_MARK || candidate == END_MARK) && start >= from) {
          return start;
        }
      }
    }
    return -1;
  }

  private long bits(int from, int count) throws IOException {
    long value = 0;
    for (int i = from; i < from + count; i++) {
      value = value << 1 | ((window.peek(i / Byte.SIZE) >> (7 - i % Byte.SIZE)) & 1);
    }
    return value;
  }

  private static void put(byte[] bytes, int from, long value, int count) {
    for (int i = 0; i < count; i++) {
      int at = from + i;
      bytes[at / Byte.SIZE] |= (byte) (((value >> (count - 1 - i)) & 1) << (7 - at % Byte.SIZE));
    }
  }
}
