package io.shardwright.deployer.internal.fs;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Blocks of open files, within one bound for all of them. The oldest block goes first, unless it
 * was read since its last turn. Finding a block takes no lock. Thread-safe.
 */
final class BlockCache {
  /** The cache of this process: a sixteenth of the heap, and at most 256 MB. */
  static final BlockCache SHARED =
      new BlockCache(Math.min(Runtime.getRuntime().maxMemory() / 16, 256 << 20));

  /** About what the objects around a block's bytes take. */
  private static final int OVERHEAD = 160;

  private static final class CachedBlock {
    final FileBlocks file;
    final long number;
    final byte[] bytes;
    volatile boolean wasRead;

    CachedBlock(FileBlocks file, long number, byte[] bytes) {
      this.file = file;
      this.number = number;
      this.bytes = bytes;
    }
  }

  /** The cached blocks of one open file. */
  final class FileBlocks {
    private final Map<Long, CachedBlock> blocks = new ConcurrentHashMap<>();

    byte @Nullable [] get(long number) {
      CachedBlock block = blocks.get(number);
      if (block == null) {
        return null;
      }
      if (!block.wasRead) {
        block.wasRead = true;
      }
      return block.bytes;
    }

    boolean has(long number) {
      return blocks.containsKey(number);
    }

    void put(long number, byte[] bytes) {
      add(new CachedBlock(this, number, bytes));
    }

    void clear() {
      blocks.values().forEach(BlockCache.this::remove);
    }
  }

  private final long capacity;
  private final Set<CachedBlock> oldestFirst = new LinkedHashSet<>();
  private long size;

  BlockCache(long capacity) {
    this.capacity = capacity;
  }

  FileBlocks newFile() {
    return new FileBlocks();
  }

  /** Returns the bytes in use. */
  synchronized long size() {
    return size;
  }

  private synchronized void add(CachedBlock block) {
    if (block.file.blocks.putIfAbsent(block.number, block) != null) {
      return;
    }
    size += block.bytes.length + OVERHEAD;
    // Readers may mark blocks as fast as they are passed over, so the turns are counted.
    for (int turns = oldestFirst.size(); size > capacity && !oldestFirst.isEmpty(); turns--) {
      CachedBlock oldest = oldestFirst.iterator().next();
      if (oldest.wasRead && turns > 0) {
        oldest.wasRead = false;
        oldestFirst.remove(oldest);
        oldestFirst.add(oldest);
      } else {
        remove(oldest);
      }
    }
    oldestFirst.add(block);
  }

  private synchronized void remove(CachedBlock block) {
    if (oldestFirst.remove(block)) {
      block.file.blocks.remove(block.number);
      size -= block.bytes.length + OVERHEAD;
    }
  }
}
