package io.shardwright.internal.index.invert;

import io.shardwright.internal.util.bytes.ByteBuilder;

/** Byte strings, back to back in one array and numbered from 0. */
final class TermList {
  private final ByteBuilder bytes;
  private final IntList starts = new IntList();

  TermList() {
    this(0, 0);
  }

  private TermList(int terms, int byteCount) {
    bytes = new ByteBuilder(byteCount + Long.BYTES);
    starts.reserve(terms + 1);
    starts.add(0);
  }

  /** Returns an empty list with room for as much as this one holds, so that it need not grow. */
  TermList emptyWithSameCapacity() {
    return new TermList(size(), byteCount());
  }

  void add(byte[] term, int offset, int length) {
    // The spare word lets readers load eight bytes from anywhere in a term.
    bytes.reserve(length + Long.BYTES);
    bytes.write(term, offset, length);
    starts.add(bytes.length());
  }

  int size() {
    return starts.size() - 1;
  }

  int byteCount() {
    return bytes.length();
  }

  byte[] bytes() {
    return bytes.array();
  }

  int start(int id) {
    return starts.get(id);
  }

  int length(int id) {
    return starts.get(id + 1) - starts.get(id);
  }
}
