package io.shardwright.mapreduce.internal.runtime.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexInput;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalDirAllocator;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * A mapper's runs on a disk that its reducers share. Only each run's address is shuffled, and the
 * reducer merges the run where it lies. That saves five copies of it, and runs have checksums of
 * their own.
 */
public final class RunFile implements Closeable {
  static final String SHARED_DISK = "shardwright.internal.shared-disk";

  /** A smaller run is read into memory, so that a reducer has few files open. */
  private static final int LARGE_RUN = 1 << 20;

  /** Java copies each write to native memory first, and this much stays in the cache. */
  private static final int WRITE_BYTES = 256 << 10;

  private final Path file;
  private final OutputStream out;
  private long written;

  RunFile(TaskAttemptContext task) throws IOException {
    file =
        Locations.toLocal(
            new LocalDirAllocator(MRConfig.LOCAL_DIR)
                .getLocalPathForWrite("runs-" + task.getTaskAttemptID(), task.getConfiguration()));
    out = Files.newOutputStream(file);
  }

  /** Says that all tasks of a job run on one machine, which removes their files afterwards. */
  public static void shareDisk(Configuration job) {
    job.setBooleanIfUnset(SHARED_DISK, true);
  }

  static boolean isDiskShared(Configuration job) {
    return job.getBoolean(SHARED_DISK, false);
  }

  /** Writes a run, and returns its address. */
  byte[] append(byte[] run, int length) throws IOException {
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(WRITE_BYTES, length - done);
      out.write(run, done, count);
    }
    byte[] name = file.toString().getBytes(UTF_8);
    ByteBuffer address = ByteBuffer.allocate(Long.BYTES + Integer.BYTES + name.length);
    address.putLong(written).putInt(length).put(name);
    written += length;
    return address.array();
  }

  /** Opens the run at an address. */
  static IndexInput open(byte[] address) throws IOException {
    ByteBuffer parts = ByteBuffer.wrap(address);
    long start = parts.getLong();
    int length = parts.getInt();
    Path file = Path.of(UTF_8.decode(parts).toString());
    IndexInput whole =
        FileDirectory.unmapped(requireNonNull(file.getParent()))
            .open(file.getFileName().toString());
    if (length >= LARGE_RUN) {
      return new Part(whole, start, length);
    }
    try (whole) {
      byte[] run = new byte[length];
      whole.read(start, run, 0, length);
      return new ArrayInput(whole.description(), run);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private record Part(IndexInput whole, long start, long length) implements IndexInput {
    @Override
    public String description() {
      return whole.description();
    }

    @Override
    public void read(long position, byte[] target, int offset, int count) throws IOException {
      if (position < 0 || position > length - count) {
        throw new EOFException("Read past the end of a run in " + description());
      }
      whole.read(start + position, target, offset, count);
    }

    @Override
    public int readAhead() {
      return whole.readAhead();
    }

    @Override
    public void close() throws IOException {
      whole.close();
    }
  }
}
