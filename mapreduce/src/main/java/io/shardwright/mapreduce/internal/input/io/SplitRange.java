package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part of a text that one split owns, for formats whose records can be found from anywhere. A
 * record belongs to the range in which it starts, and is read to its end.
 *
 * <p>A range of a bzip2 file owns the blocks that start in it. It cannot see the byte before its
 * first block, so its text begins, and ends, one byte after a block's start.
 */
public final class SplitRange {
  private final FileContent content;
  private final long start;
  private final long end;
  private @Nullable Bzip2Blocks blocks;

  /** Takes offsets in the stored file. */
  public SplitRange(FileContent content, long start, long end) {
    this.content = content;
    // The first range must reach the first character: past bzip2's header, or a byte-order mark.
    int least = content.isCompressed() ? 5 : content.encoding().markLength() + 1;
    this.start = start == 0 ? 0 : Math.max(start, least);
    this.end = Math.max(end, least);
  }

  /** Returns whether a file can be read as several ranges. */
  public static boolean canSplit(FileContent content) {
    return content.encoding().isUtf8()
        && (!content.isCompressed() || content.compression() == Compression.BZIP2);
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }

  public boolean isFirst() {
    return start == 0;
  }

  /** Opens a window at the range's first byte. */
  public ByteWindow open() throws IOException {
    ByteWindow window = openBefore();
    window.advance(isFirst() ? 0 : 1);
    return window;
  }

  /** Opens a window at the first line that starts in the range or later. */
  public ByteWindow openLines() throws IOException {
    ByteWindow window = openBefore();
    if (!isFirst()) {
      window.advanceToLineEnd();
      window.skipLineEnd();
    }
    return window;
  }

  private ByteWindow openBefore() throws IOException {
    if (!content.isCompressed() || !canSplit(content)) {
      return content.text(Math.max(0, start - 1));
    }
    blocks = new Bzip2Blocks(content.closeLater(content.raw().open(start)), start);
    ByteWindow window =
        content.setWindow(
            new ByteWindow(blocks, 0, Integer.MAX_VALUE, content.options().maxRecordSize()));
    window.advance(isFirst() ? content.encoding().markLength() : 0);
    return window;
  }

  /** Returns whether a record at an offset of the window is a later range's. */
  public boolean isPast(long offset) {
    if (blocks == null) {
      return offset >= end;
    }
    Map.Entry<Long, Long> block = blocks.blockOffsets().lowerEntry(offset);
    return block != null && block.getValue() >= end;
  }

  /** Returns whether the window's offsets count from the start of the text. */
  public boolean hasTextOffsets() {
    return blocks == null || isFirst();
  }

  /**
   * After a failure, estimates the records from a broken bzip2 block up to the sound one with which
   * a later range begins. Returns nothing if the range is not read in blocks.
   */
  public Optional<LostRecords> estimateRest(long recordsRead) throws IOException {
    if (blocks == null) {
      return Optional.empty();
    }
    long broken = blocks.blockStart();
    long resumed = content.file().length();
    if (end < resumed) {
      long from = Math.max(end, broken + 1);
      Bzip2Blocks later = new Bzip2Blocks(content.closeLater(content.raw().open(from)), from);
      resumed = later.read() < 0 ? resumed : later.blockStart();
    }
    long first = blocks.blockOffsets().getOrDefault(0L, broken);
    return Optional.of(LostRecords.estimate(resumed - broken, recordsRead, broken - first));
  }

  /** Gives a record from bzip2 a position that no split changes: its block, and its place there. */
  public void setBlockPosition(InputRecord record) {
    Map.Entry<Long, Long> block =
        blocks == null ? null : blocks.blockOffsets().floorEntry(record.offset());
    if (block != null) {
      record.moveTo(block.getValue(), record.offset() - block.getKey() + record.index());
    }
  }
}
