package io.shardwright.mapreduce.internal.input.record;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/**
 * One file of a build's input.
 *
 * @param relativePath its path below the deepest folder that holds every input; unique in a build
 * @param length how much the build reads: of a file that is being written, all that was flushed
 */
public record InputFile(Path path, String relativePath, long length, FileVersion version) {
  /** Stands in until the real one is known. */
  public static final InputFile NONE = new InputFile(new Path("-"), "-", 0);

  /** For a file whose changes are not looked for. */
  public InputFile(Path path, String relativePath, long length) {
    this(path, relativePath, length, FileVersion.UNKNOWN);
  }

  public static InputFile read(DataInput in) throws IOException {
    return new InputFile(
        new Path(Text.readString(in)), Text.readString(in), in.readLong(), FileVersion.read(in));
  }

  public void write(DataOutput out) throws IOException {
    Text.writeString(out, path.toString());
    Text.writeString(out, relativePath);
    out.writeLong(length);
    version.write(out);
  }
}
