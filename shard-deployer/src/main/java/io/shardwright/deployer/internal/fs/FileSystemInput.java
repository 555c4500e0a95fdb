package io.shardwright.deployer.internal.fs;

import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * An open Hadoop file, read through a {@link BlockCache}. Decoders ask for a few bytes per term,
 * and each call to the file system is a round trip to a datanode.
 *
 * <p>All calls are positioned reads. They leave the stream's state alone, so threads share it, and
 * an open file holds no connection to a datanode.
 */
final class FileSystemInput implements IndexInput {
  private static final int BLOCK_SIZE = 64 << 10;

  /** At a megabyte, the round trip costs little beside the bytes. */
  private static final int MAX_BLOCKS_PER_FETCH = 16;

  private final String description;
  private final long length;
  private final FSDataInputStream stream;
  private final BlockCache.FileBlocks blocks;

  FileSystemInput(String description, long length, FSDataInputStream stream, BlockCache cache) {
    this.description = description;
    this.length = length;
    this.stream = stream;
    blocks = cache.newFile();
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(long position, byte[] target, int offset, int count) throws IOException {
    if (position < 0 || position > length - count) {
      throw new EOFException("Read past the end of " + description);
    }
    if (count >= MAX_BLOCKS_PER_FETCH * BLOCK_SIZE) {
      readFully(position, target, offset, count);
      return;
    }
    for (int done = 0; done < count; ) {
      long number = (position + done) / BLOCK_SIZE;
      int start = (int) ((position + done) % BLOCK_SIZE);
      byte[] bytes = blocks.get(number);
      if (bytes == null) {
        bytes = fetch(number, (position + count - 1) / BLOCK_SIZE);
      }
      int copied = Math.min(count - done, bytes.length - start);
      System.arraycopy(bytes, start, target, offset + done, copied);
      done += copied;
    }
  }

  @Override
  public void close() throws IOException {
    blocks.clear();
    stream.close();
  }

  /**
   * Reads blocks in one call, caches them, and returns their bytes.
   *
   * <p>Cached blocks just before the first are a sign of sequential reading, and the more there
   * are, the further this reads ahead. That needs no state per reader, and a cache that is too
   * small for all readers shortens the read-ahead by itself.
   */
  private byte[] fetch(long first, long lastNeeded) throws IOException {
    int preceding = 1;
    while (2 * preceding < MAX_BLOCKS_PER_FETCH && blocks.has(first - preceding - 1)) {
      preceding++;
    }
    long wanted = Math.max(lastNeeded + 1 - first, blocks.has(first - 1) ? 2 * preceding : 2);
    int count = 1;
    while (count < wanted && !blocks.has(first + count)) {
      count++;
    }
    long position = first * BLOCK_SIZE;
    byte[] bytes = new byte[(int) Math.min(count * (long) BLOCK_SIZE, length - position)];
    readFully(position, bytes, 0, bytes.length);
    for (int start = 0; start < bytes.length; start += BLOCK_SIZE) {
      blocks.put(
          first + start / BLOCK_SIZE,
          Arrays.copyOfRange(bytes, start, Math.min(start + BLOCK_SIZE, bytes.length)));
    }
    return bytes;
  }

  private void readFully(long position, byte[] target, int offset, int count) throws IOException {
    try {
      stream.readFully(position, target, offset, count);
    } catch (ChecksumException e) {
      throw new CorruptIndexException(description, "the file system's checksum is wrong", e);
    }
  }
}
