package io.shardwright.internal.codec.section;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A section that is produced while another is being written, and follows it in the file. It is
 * buffered in memory and, once it is large, in a scratch file.
 */
public final class DeferredSection extends BufferedSink implements Closeable {
  private static final int MEMORY_LIMIT = 4 << 20;

  private final @Nullable Directory scratch;
  private final String scratchName;
  private final CRC32C spillChecksum = new CRC32C();
  private @Nullable OutputStream spill;

  /** Creates a section that overflows into a named file or, with no directory, never does. */
  public DeferredSection(@Nullable Directory scratch, String scratchName) {
    super(scratch == null ? Integer.MAX_VALUE : MEMORY_LIMIT);
    this.scratch = scratch;
    this.scratchName = scratchName;
  }

  /** Appends the content to a file as a section, and starts again empty. */
  public void moveTo(SectionWriter file, String name) throws IOException {
    if (spill != null) {
      spill.close();
      try (IndexInput input = requireNonNull(scratch).open(scratchName)) {
        long spilled = position() - buffer().length();
        new FileInfo(scratchName, spilled, (int) spillChecksum.getValue()).verify(input);
        byte[] chunk = new byte[256 << 10];
        for (long done = 0; done < input.length(); done += chunk.length) {
          int count = (int) Math.min(chunk.length, input.length() - done);
          input.read(done, chunk, 0, count);
          file.write(chunk, 0, count);
        }
      }
    }
    file.writeSection(name, buffer());
    restart();
    close();
  }

  /** Removes the scratch file. */
  @Override
  public void close() throws IOException {
    OutputStream open = spill;
    if (open != null) {
      spill = null;
      try {
        open.close();
      } finally {
        requireNonNull(scratch).delete(scratchName);
      }
    }
  }

  @Override
  protected void consume(byte[] bytes, int offset, int length) throws IOException {
    if (spill == null) {
      spill = requireNonNull(scratch).create(scratchName);
      spillChecksum.reset();
    }
    spillChecksum.update(bytes, offset, length);
    spill.write(bytes, offset, length);
  }
}
