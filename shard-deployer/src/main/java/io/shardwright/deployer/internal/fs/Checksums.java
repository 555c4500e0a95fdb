package io.shardwright.deployer.internal.fs;

import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.Path;

/** Compares files with what a manifest says of them. */
public final class Checksums {
  private static final int BUFFER_SIZE = 256 << 10;

  /** Below this, reading a file is as quick as asking for its checksum. */
  private static final int SMALL_FILE = 256 << 10;

  private Checksums() {}

  /**
   * Copies a whole stream.
   *
   * @param progress receives the length of each piece
   * @throws CorruptIndexException if what was copied has another length or checksum
   */
  public static void copy(
      InputStream in, OutputStream out, String source, FileInfo expected, LongConsumer progress)
      throws IOException {
    byte[] buffer = new byte[(int) Math.min(BUFFER_SIZE, expected.length()) + 1];
    CRC32C checksum = new CRC32C();
    long length = 0;
    int wanted = Math.min(buffer.length, BUFFER_SIZE);
    for (int count; (count = in.readNBytes(buffer, 0, wanted)) > 0; length += count) {
      checksum.update(buffer, 0, count);
      out.write(buffer, 0, count);
      progress.accept(count);
    }
    expected.requireLength(source, length);
    expected.requireChecksum(source, (int) checksum.getValue());
  }

  /**
   * Verifies a file where it lies.
   *
   * @throws CorruptIndexException if it is certainly missing or wrong
   */
  public static void verify(Volume volume, Path file, FileInfo expected) throws IOException {
    verifyLength(volume, file, expected);
    if (expected.length() >= SMALL_FILE
        && volume.storedChecksum(file).equals(OptionalInt.of(expected.checksum()))) {
      return;
    }
    // A stored checksum that differs proves nothing: in an encryption zone it is the ciphertext's.
    try (InputStream in = volume.read(file)) {
      copy(in, OutputStream.nullOutputStream(), Locations.describe(file), expected, bytes -> {});
    } catch (org.apache.hadoop.fs.ChecksumException e) {
      throw new CorruptIndexException(Locations.describe(file), "no replica of it is sound", e);
    }
  }

  /** Verifies that a file is there, with its length. */
  public static void verifyLength(Volume volume, Path file, FileInfo expected) throws IOException {
    String name = Locations.describe(file);
    Volume.FileEntry found =
        volume.find(file).orElseThrow(() -> new CorruptIndexException(name, "it is missing"));
    expected.requireLength(name, found.length());
  }
}
