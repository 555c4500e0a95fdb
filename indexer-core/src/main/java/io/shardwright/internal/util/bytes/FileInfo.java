package io.shardwright.internal.util.bytes;

import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;

/**
 * What a file must be, as commits and manifests record it.
 *
 * @param name the file's name within its directory
 * @param length its length in bytes
 * @param checksum the CRC-32C of all its bytes
 */
public record FileInfo(String name, long length, int checksum) {
  /** Reads a whole file to describe it. */
  public static FileInfo of(String name, IndexInput input) throws IOException {
    return new FileInfo(name, input.length(), checksum(input, 0, input.length()));
  }

  /** Returns the CRC-32C of a part of a file. */
  public static int checksum(IndexInput input, long start, long length) throws IOException {
    return copy(input, start, length, OutputStream.nullOutputStream(), () -> {});
  }

  /** Writes a file to a stream, and returns the CRC-32C of the bytes that it wrote. */
  public static int copy(IndexInput input, OutputStream out, Runnable progress) throws IOException {
    return copy(input, 0, input.length(), out, progress);
  }

  private static int copy(
      IndexInput input, long start, long length, OutputStream out, Runnable progress)
      throws IOException {
    CRC32C crc = new CRC32C();
    byte[] buffer = new byte[(int) Math.min(length, 256 << 10)];
    for (long done = 0; done < length; done += buffer.length) {
      int count = (int) Math.min(buffer.length, length - done);
      input.read(start + done, buffer, 0, count);
      crc.update(buffer, 0, count);
      out.write(buffer, 0, count);
      progress.run();
    }
    return (int) crc.getValue();
  }

  /** Fails unless the file has this length. */
  public void verifyLength(IndexInput input) throws CorruptIndexException {
    requireLength(input.description(), input.length());
  }

  /** Reads the whole file, and fails unless it has this length and checksum. */
  public void verify(IndexInput input) throws IOException {
    verifyLength(input);
    requireChecksum(input.description(), checksum(input, 0, length));
  }

  /** Fails, naming the file, unless the length that it was found to have is this one. */
  public void requireLength(String file, long found) throws CorruptIndexException {
    if (found != length) {
      throw new CorruptIndexException(file, "it has " + found + " bytes instead of " + length);
    }
  }

  /** Fails, naming the file, unless the checksum that it was found to have is this one. */
  public void requireChecksum(String file, int found) throws CorruptIndexException {
    if (found != checksum) {
      throw new CorruptIndexException(
          file, String.format("its checksum is %08x instead of %08x", found, checksum));
    }
  }
}
