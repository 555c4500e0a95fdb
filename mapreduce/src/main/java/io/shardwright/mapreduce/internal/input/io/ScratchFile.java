package io.shardwright.mapreduce.internal.input.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.jspecify.annotations.Nullable;

/**
 * A decompressed copy of an input file on the local disk. If the job encrypts its intermediate
 * data, the copy is encrypted with a key of its own, which never leaves the heap. On Unix the file
 * has no name once it is open, so a process that is killed leaves nothing behind.
 */
final class ScratchFile extends SeekableStream {
  private static final int AES_BLOCK_SIZE = 16;

  private final RawFile source;
  private final FileChannel channel;
  private final @Nullable SecretKeySpec key;
  private long length;

  /** Takes over an empty file. A failure of its disk counts as one of the source's file system. */
  ScratchFile(RawFile source, Path file) throws IOException {
    this.source = source;
    channel = source.guard(() -> FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE));
    boolean encrypted = source.conf().getBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, false);
    key = encrypted ? randomKey() : null;
  }

  void append(InputStream in) throws IOException {
    byte[] buffer = new byte[64 << 10];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      applyCipher(length, buffer, 0, count);
      ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
      while (bytes.hasRemaining()) {
        length += source.guard(() -> channel.write(bytes, length));
      }
    }
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  void readAt(long from, byte[] target, int start, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(target, start, count).slice();
    source.guard(
        () -> {
          while (bytes.hasRemaining()) {
            if (channel.read(bytes, from + bytes.position()) < 0) {
              throw new EOFException("its decompressed copy was cut off");
            }
          }
          return bytes;
        });
    applyCipher(from, target, start, count);
  }

  private static SecretKeySpec randomKey() {
    byte[] bytes = new byte[AES_BLOCK_SIZE];
    new SecureRandom().nextBytes(bytes);
    return new SecretKeySpec(bytes, "AES");
  }

  /** Counter mode can start at any offset, and encrypts and decrypts alike. */
  private void applyCipher(long from, byte[] bytes, int start, int count) throws IOException {
    if (key == null) {
      return;
    }
    byte[] counter =
        ByteBuffer.allocate(AES_BLOCK_SIZE).putLong(Long.BYTES, from / AES_BLOCK_SIZE).array();
    source.guard(
        () -> {
          try {
            Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(counter));
            cipher.update(new byte[(int) (from % AES_BLOCK_SIZE)]);
            return cipher.doFinal(bytes, start, count, bytes, start);
          } catch (GeneralSecurityException e) {
            throw new IOException(e);
          }
        });
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
