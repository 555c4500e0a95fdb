package io.shardwright.internal.codec.stored;

import java.io.IOException;

/** Receives finished blocks of stored documents. */
public interface BlockSink {
  /** Takes the block {@code bytes[offset, offset + length)}, which is valid during the call. */
  void addBlock(byte[] bytes, int offset, int length, int docCount, int rawLength)
      throws IOException;
}
