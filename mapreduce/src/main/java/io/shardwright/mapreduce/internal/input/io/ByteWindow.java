package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A window that slides over a stream and keeps the current record in one array, so that a format
 * can scan it in place and lend it to a document. A record starts at the {@link #mark}. One that
 * outgrows the limit is dropped, but for an excerpt, while the format scans on to its end.
 *
 * <p>The byte at {@link #limit} is always 0 and {@link #SLACK} bytes from there can be read, so a
 * scan may load whole words and stop at the zero with no bounds check of its own.
 */
public final class ByteWindow {
  public static final int SLACK = 16;

  /** Small enough to stay in the processor's cache between the read and the scan. */
  private static final int BLOCK_SIZE = 256 << 10;

  private final InputStream in;
  private final int maxRecordSize;
  private byte[] bytes;
  private long base;
  private int mark;
  private int position;
  private int limit;
  private long recordOffset;
  private byte @Nullable [] excerpt;
  private boolean ended;

  /**
   * Creates a window.
   *
   * @param offset where in its file the stream stands
   * @param expectedSize a guess at the bytes to come, which keeps the array small for a small file
   */
  public ByteWindow(InputStream in, long offset, long expectedSize, int maxRecordSize) {
    this.in = in;
    this.maxRecordSize = maxRecordSize;
    base = offset;
    recordOffset = offset;
    bytes = new byte[(int) Math.min(BLOCK_SIZE, Math.max(0, expectedSize) + 16) + SLACK];
  }

  /** Returns the array, which any call that reads may replace or shift. */
  public byte[] bytes() {
    return bytes;
  }

  public int position() {
    return position;
  }

  public void setPosition(int position) {
    this.position = position;
  }

  public void skip(int count) {
    position += count;
  }

  public int limit() {
    return limit;
  }

  /** Returns the position as an offset in the file. */
  public long offset() {
    return base + position;
  }

  /** Returns whether a read has found the end of the stream, and the position is there. */
  public boolean isAtEnd() {
    return ended && position == limit;
  }

  /** Starts a record here, and lets go of all before it. */
  public void mark() {
    mark = position;
    recordOffset = offset();
    excerpt = null;
  }

  /** Returns where the record starts in the array. Meaningless once it has overflowed. */
  public int recordStart() {
    return mark;
  }

  /** Returns where the record starts in the file. */
  public long recordOffset() {
    return recordOffset;
  }

  /** Returns whether the bytes from the mark to the position are more than a record may have. */
  public boolean overflowed() {
    return offset() - recordOffset > maxRecordSize;
  }

  /** Starts a record whose original is the bytes from the mark to the position. */
  public void describe(InputRecord record) {
    describe(record, 0);
  }

  /** Does the same for a part of a block. */
  public void describe(InputRecord record, long index) {
    record.start(recordOffset, index);
    if (excerpt != null) {
      record.setOriginal(excerpt, 0, excerpt.length);
    } else {
      record.setOriginal(bytes, mark, overflowed() ? excerptEnd() : position);
    }
  }

  /** Returns the byte at the position, or -1 at the end. */
  public int peek() throws IOException {
    return position < limit || fill() ? bytes[position] & 0xFF : -1;
  }

  /** Returns a byte further on, or -1 at the end. */
  public int peek(int ahead) throws IOException {
    return require(ahead + 1) ? bytes[position + ahead] & 0xFF : -1;
  }

  /** Makes bytes available from the position, and returns false if the stream has fewer. */
  public boolean require(int count) throws IOException {
    while (limit - position < count) {
      if (!fill()) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a text comes next, each of whose characters stands for one byte. */
  public boolean lookingAt(String text) throws IOException {
    return require(text.length()) && ByteSearch.startsWith(bytes, position, limit, text);
  }

  /** Moves to the next such byte, and returns false if the stream ends first. */
  public boolean advanceTo(int wanted) throws IOException {
    do {
      position = ByteSearch.find(bytes, position, limit, wanted);
    } while (position == limit && fill());
    return position < limit;
  }

  /** Moves past the next occurrence of a text, and returns false if the stream ends first. */
  public boolean advancePast(String text) throws IOException {
    while (advanceTo(text.charAt(0))) {
      if (lookingAt(text)) {
        position += text.length();
        return true;
      }
      position++;
    }
    return false;
  }

  /** Moves to the next CR, LF or other byte, and returns it, or -1 at the end. */
  public int advanceToLineEndOr(int other) throws IOException {
    do {
      position = ByteSearch.findLineEndOr(bytes, position, limit, other);
    } while (position == limit && fill());
    return peek();
  }

  public void advanceToLineEnd() throws IOException {
    advanceToLineEndOr('\n');
  }

  /** Moves past a line's end, of any convention, if one comes next. */
  public void skipLineEnd() throws IOException {
    if (peek() == '\r') {
      position++;
    }
    if (peek() == '\n') {
      position++;
    }
  }

  /** Moves past white space and byte-order marks, marks there, and returns the next byte or -1. */
  public int markAfterWhitespace() throws IOException {
    while (true) {
      mark();
      int next = peek();
      if (ByteSearch.isWhitespace(next)) {
        position++;
      } else if (next == 0xEF && lookingAt(Utf8.BYTE_ORDER_MARK)) {
        position += Utf8.BYTE_ORDER_MARK.length();
      } else {
        return next;
      }
    }
  }

  /** Moves on by any distance, and returns false if the stream ends first. */
  public boolean advance(long count) throws IOException {
    long left = count;
    while (left > limit - position) {
      left -= limit - position;
      position = limit;
      if (!fill()) {
        return false;
      }
    }
    position += (int) left;
    return true;
  }

  /** Reads more, and returns false at the end of the stream. */
  public boolean fill() throws IOException {
    if (ended) {
      return false;
    }
    if (overflowed()) {
      if (excerpt == null) {
        excerpt = Arrays.copyOfRange(bytes, mark, excerptEnd());
      }
      mark = position;
    }
    makeRoom();
    int count = in.read(bytes, limit, Math.min(BLOCK_SIZE, bytes.length - SLACK - limit));
    ended = count < 0;
    limit += Math.max(0, count);
    bytes[limit] = 0;
    return !ended;
  }

  private int excerptEnd() {
    return mark + Math.min(position - mark, Math.min(maxRecordSize, InputRecord.EXCERPT_SIZE));
  }

  private void makeRoom() {
    int capacity = bytes.length - SLACK;
    int kept = limit - mark;
    if (limit < capacity && (mark == 0 || mark < kept)) {
      return;
    }
    byte[] target = bytes;
    if (kept > capacity - capacity / 8 - 1) {
      long enough = (long) maxRecordSize + 2 * BLOCK_SIZE;
      long grown = capacity < enough ? Math.min(4L * capacity, enough) : capacity + capacity / 4L;
      target = new byte[(int) Math.min(grown, Integer.MAX_VALUE - 2 * SLACK) + SLACK];
    }
    System.arraycopy(bytes, mark, target, 0, kept);
    bytes = target;
    base += mark;
    position -= mark;
    limit = kept;
    mark = 0;
    bytes[limit] = 0;
  }
}
