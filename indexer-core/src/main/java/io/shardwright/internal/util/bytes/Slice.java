package io.shardwright.internal.util.bytes;

import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import java.io.IOException;

/**
 * A range of an open file.
 *
 * @param input the file
 * @param start where the range starts in it
 * @param length the range's length
 */
public record Slice(IndexInput input, long start, long length) {
  /** Returns a range that covers an array. */
  public static Slice of(String description, byte[] bytes) {
    return new Slice(new ArrayInput(description, bytes), 0, bytes.length);
  }

  /** Returns a part of this range. */
  public Slice part(long offset, long count) throws CorruptIndexException {
    if (offset < 0 || count < 0 || offset > length - count) {
      throw damaged("a pointer leads outside its section");
    }
    return new Slice(input, start + offset, count);
  }

  /** Returns a new reader at the start of this range. */
  public ByteReader reader() {
    return new ByteReader(this);
  }

  public int checksum() throws IOException {
    return FileInfo.checksum(input, start, length);
  }

  public CorruptIndexException damaged(String problem) {
    return new CorruptIndexException(input.description(), problem);
  }
}
