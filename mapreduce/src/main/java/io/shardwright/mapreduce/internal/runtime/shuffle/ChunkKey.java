package io.shardwright.mapreduce.internal.runtime.shuffle;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapreduce.Partitioner;
import org.jspecify.annotations.Nullable;

/**
 * Where a chunk belongs: shard, kind of message, split, message, and offset in the message. All are
 * big-endian and not negative, so keys sort as their bytes do.
 */
public final class ChunkKey implements WritableComparable<ChunkKey> {
  private static final Comparator<ChunkKey> ORDER =
      Comparator.comparingInt(ChunkKey::shard)
          .thenComparingInt(key -> key.kind.code())
          .thenComparingInt(key -> key.split)
          .thenComparingInt(key -> key.message)
          .thenComparingInt(ChunkKey::offset);

  private int shard;
  private MessageKind kind;
  private int split;
  private int message;
  private int offset;

  /** For Hadoop, which then calls {@link #readFields}. */
  public ChunkKey() {
    this(0, MessageKind.INFERRED_TYPES, 0, 0, 0);
  }

  ChunkKey(int shard, MessageKind kind, int split, int message, int offset) {
    this.shard = shard;
    this.kind = kind;
    this.split = split;
    this.message = message;
    this.offset = offset;
  }

  public int shard() {
    return shard;
  }

  public MessageKind kind() {
    return kind;
  }

  int offset() {
    return offset;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(shard);
    out.writeByte(kind.code());
    out.writeInt(split);
    out.writeInt(message);
    out.writeInt(offset);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    shard = in.readInt();
    kind = MessageKind.ofCode(in.readByte());
    split = in.readInt();
    message = in.readInt();
    offset = in.readInt();
  }

  @Override
  public int compareTo(ChunkKey other) {
    return ORDER.compare(this, other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChunkKey key && compareTo(key) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(shard, kind.code(), split, message, offset);
  }

  @Override
  public String toString() {
    return kind + " " + split + "." + message + " of shard " + shard + " at byte " + offset;
  }

  /** Sorts keys without reading them. */
  public static final class ByteComparator implements RawComparator<ChunkKey> {
    @Override
    public int compare(ChunkKey left, ChunkKey right) {
      return left.compareTo(right);
    }

    @Override
    public int compare(
        byte[] left, int leftStart, int leftLength, byte[] right, int rightStart, int rightLength) {
      return WritableComparator.compareBytes(
          left, leftStart, leftLength, right, rightStart, rightLength);
    }
  }

  /** Gives shard N to reducer N. */
  public static final class ShardPartitioner extends Partitioner<ChunkKey, Chunk> {
    @Override
    public int getPartition(ChunkKey key, Chunk chunk, int reducers) {
      return key.shard;
    }
  }
}
