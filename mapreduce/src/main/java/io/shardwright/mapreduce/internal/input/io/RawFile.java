package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.ResolvedPath;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes as they are stored. It remembers a failure of the file system, however a parser
 * wraps it later: that must fail the task, to be retried, and never be taken for a damaged file.
 *
 * <p>What was read is the listed file's only if {@link #verify} passes afterwards.
 */
public final class RawFile {
  private final InputFile file;
  private final Configuration conf;
  private @Nullable IOException failure;
  private @Nullable ResolvedPath location;
  private Optional<Path> byId = Optional.empty();
  private long position;

  public RawFile(InputFile file, Configuration conf) {
    this.file = file;
    this.conf = conf;
  }

  /** Returns where a path leads. Local files are read without checksums, which edits outdate. */
  public static ResolvedPath locate(Path path, Configuration conf) throws IOException {
    ResolvedPath found = ResolvedPath.of(path, conf);
    return found.fileSystem() instanceof LocalFileSystem local
        ? new ResolvedPath(local.getRaw(), found.path())
        : found;
  }

  public InputFile file() {
    return file;
  }

  public Configuration conf() {
    return conf;
  }

  /** Returns where the latest read ended. */
  public long position() {
    return position;
  }

  /** Throws the file system's failure, if there was one, or the change that explains it. */
  public void throwIfFailed() throws IOException {
    IOException first = failure;
    if (first == null) {
      return;
    }
    try {
      FileVersions.verify(file, locate(file.path(), conf), conf);
    } catch (InputChangedException e) {
      throw e;
    } catch (IOException e) {
      first.addSuppressed(e);
    }
    if (first instanceof InputChangedException) {
      throw first;
    }
    throw new InputException(
        "Cannot read "
            + Locations.describe(file.path())
            + ": "
            + BadRecordException.describe(first)
            + ".",
        first);
  }

  /** Does the same, and also throws if the file is no longer the one that was listed. */
  public void verify() throws IOException {
    if (failure == null) {
      try {
        FileVersions.verify(file, location != null ? location : locate(file.path(), conf), conf);
      } catch (IOException e) {
        failure = e;
      }
    }
    throwIfFailed();
  }

  /** Opens a stream that ends at the listed length, so that all tasks agree on a growing file. */
  public SeekableStream open(long from) throws IOException {
    SeekableStream stream = new Stream(guard(this::openListed));
    stream.seek(from);
    return stream;
  }

  private FSDataInputStream openListed() throws IOException {
    if (location == null) {
      location = locate(file.path(), conf);
      byId = FileVersions.pathById(file, location);
    }
    FSDataInputStream in = location.fileSystem().open(byId.orElse(location.path()));
    if (byId.isEmpty()) {
      try {
        FileVersions.verify(file, location, conf);
      } catch (IOException e) {
        IOUtils.closeStream(in);
        throw e;
      }
    }
    return in;
  }

  /** Something that only a file system can make fail. */
  interface Access<T> {
    T run() throws IOException;
  }

  /** Runs an access, and remembers the first failure. */
  <T> T guard(Access<T> access) throws IOException {
    try {
      return access.run();
    } catch (IOException e) {
      throw remember(e);
    } catch (RuntimeException e) {
      throw remember(new IOException(e));
    }
  }

  private IOException remember(IOException e) {
    if (failure == null) {
      failure = e;
    }
    return e;
  }

  private final class Stream extends SeekableStream {
    private final FSDataInputStream in;
    private long next;

    Stream(FSDataInputStream in) {
      this.in = in;
    }

    @Override
    public long length() {
      return file.length();
    }

    @Override
    void readAt(long from, byte[] target, int start, int count) throws IOException {
      next =
          guard(
              () -> {
                if (from != next) {
                  in.seek(from);
                }
                if (in.readNBytes(target, start, count) < count) {
                  throw new EOFException("it has become shorter since the build listed it");
                }
                return from + count;
              });
      position = next;
    }

    @Override
    public void close() throws IOException {
      guard(
          () -> {
            in.close();
            return in;
          });
    }
  }
}
