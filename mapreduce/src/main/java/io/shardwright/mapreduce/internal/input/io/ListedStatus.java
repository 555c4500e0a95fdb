package io.shardwright.mapreduce.internal.input.io;

import java.util.Objects;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.hdfs.protocol.HdfsLocatedFileStatus;

/**
 * What a build needs of a FileStatus. Whole ones, with their block locations and tokens, would fill
 * the client's heap when the input is huge.
 *
 * @param id HDFS's file id or an object's etag; empty if there is none
 * @param modified the modification time; 0 if the id covers it
 * @param closed whether the status says that no writer has the file open
 */
public record ListedStatus(
    boolean folder,
    long length,
    String id,
    long modified,
    boolean onHdfs,
    boolean closed,
    boolean erasureCoded) {
  /** That of a folder which only holds mount points. */
  static final ListedStatus VIEW_FOLDER = new ListedStatus(true, 0, "", 0, false, false, false);

  static ListedStatus of(FileStatus status) {
    String id = "";
    long modified = status.getModificationTime();
    if (status instanceof HdfsFileStatus hdfs) {
      id = Long.toString(hdfs.getFileId());
    } else if (status instanceof EtagSource object) {
      id = Objects.requireNonNullElse(object.getEtag(), "");
      modified = id.isEmpty() ? modified : 0; // Listings and lookups round it differently.
    }
    return new ListedStatus(
        status.isDirectory(),
        status.getLen(),
        id,
        modified,
        status instanceof HdfsFileStatus,
        status instanceof HdfsLocatedFileStatus located
            && located.getLocatedBlocks() != null
            && !located.getLocatedBlocks().isUnderConstruction(),
        status.isErasureCoded());
  }
}
