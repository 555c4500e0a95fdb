package io.shardwright.mapreduce.internal.input.record;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Text;

/**
 * What tells a file, as it was listed, from a later one at the same path.
 *
 * @param id HDFS's file id, an object's etag or a local inode; empty if there is none
 * @param modified the modification time, in the file system's own unit; 0 if the id covers it
 * @param changed the time of a local inode's last change, which no program can set back; else 0
 * @param beingWritten whether a writer had the file open
 * @param lastBlock the id and generation stamp of an open HDFS file's last block; else empty
 */
public record FileVersion(
    String id, long modified, long changed, boolean beingWritten, String lastBlock) {
  /** That of something which is not to be verified. */
  public static final FileVersion UNKNOWN = new FileVersion("", -1, 0, false, "");

  static FileVersion read(DataInput in) throws IOException {
    return new FileVersion(
        Text.readString(in), in.readLong(), in.readLong(), in.readBoolean(), Text.readString(in));
  }

  void write(DataOutput out) throws IOException {
    Text.writeString(out, id);
    out.writeLong(modified);
    out.writeLong(changed);
    out.writeBoolean(beingWritten);
    Text.writeString(out, lastBlock);
  }
}
