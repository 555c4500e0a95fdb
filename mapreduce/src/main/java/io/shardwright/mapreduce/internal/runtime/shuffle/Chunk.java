package io.shardwright.mapreduce.internal.runtime.shuffle;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;

/** A part of a message. On the map side it points into the message and copies nothing. */
public final class Chunk implements Writable {
  private byte[] bytes;
  private int start;
  private int length;
  private int messageLength;

  /** For Hadoop, which then calls {@link #readFields}. */
  public Chunk() {
    this(new byte[0], 0, 0, 0);
  }

  Chunk(byte[] bytes, int start, int length, int messageLength) {
    this.bytes = bytes;
    this.start = start;
    this.length = length;
    this.messageLength = messageLength;
  }

  public int length() {
    return length;
  }

  int messageLength() {
    return messageLength;
  }

  void copyTo(byte[] message, int offset) {
    System.arraycopy(bytes, start, message, offset, length);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(messageLength);
    out.writeInt(length);
    out.write(bytes, start, length);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    messageLength = in.readInt();
    length = in.readInt();
    start = 0;
    if (bytes.length < length) {
      bytes = new byte[length];
    }
    in.readFully(bytes, 0, length);
  }
}
