package io.shardwright.mapreduce.internal.input.format.avro;

import java.io.EOFException;
import java.io.IOException;

/** Reads Avro's binary encoding from an array, and never past the end of its range. */
final class AvroCursor {
  private byte[] bytes = {};
  private int position;
  private int limit;

  void reset(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    position = from;
    limit = to;
  }

  byte[] bytes() {
    return bytes;
  }

  int position() {
    return position;
  }

  int remaining() {
    return limit - position;
  }

  long readLong() throws IOException {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = bytes[take(1)];
      zigzag |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw new IOException("a number is too long");
  }

  /** Reads a length, or a choice among some alternatives. */
  int readBelow(int bound) throws IOException {
    long value = readLong();
    if (value < 0 || value >= bound) {
      throw new IOException("a length or index of " + value + " is impossible");
    }
    return (int) value;
  }

  int readLength() throws IOException {
    return readBelow(Integer.MAX_VALUE);
  }

  /** Reads how many items of an array or map come next; 0 ends it. */
  long readItemCount() throws IOException {
    long count = readLong();
    if (count < 0) {
      readLong(); // Their size in bytes, which is for readers that skip them.
    }
    return count < 0 ? -count : count;
  }

  /** Moves past some bytes, and returns where they start. */
  int take(int length) throws EOFException {
    if (length > limit - position) {
      throw new EOFException("a value runs past the end");
    }
    position += length;
    return position - length;
  }
}
