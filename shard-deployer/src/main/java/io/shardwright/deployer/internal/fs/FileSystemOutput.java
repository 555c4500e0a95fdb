package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;

/**
 * A Hadoop stream that is safe in try-with-resources. When a write to HDFS fails, closing throws
 * the very same exception again, and Java answers that with "Self-suppression not permitted".
 */
final class FileSystemOutput extends FSDataOutputStream {
  FileSystemOutput(FSDataOutputStream stream) {
    super(stream, null);
  }

  @Override
  public void close() throws IOException {
    try {
      super.close();
    } catch (IOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
