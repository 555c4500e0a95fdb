package io.shardwright.mapreduce.internal.runtime.shuffle;

import static java.util.Objects.requireNonNull;

import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * A task's scratch files, encrypted as Hadoop encrypts its spills: with AES in counter mode, which
 * can be read from any position. Only the task reads these files, so the key stays in its memory.
 */
public final class EncryptedDirectory implements Directory {
  private static final int BLOCK = 16;

  private final Directory files;
  private final SecretKeySpec key;

  /** The first half of each file's counter, which no other file has. */
  private final Map<String, Long> numbers = new ConcurrentHashMap<>();

  private final AtomicLong lastNumber = new AtomicLong();

  private EncryptedDirectory(Directory files, int keyBits) {
    this.files = files;
    byte[] secret = new byte[keyBits / Byte.SIZE];
    new SecureRandom().nextBytes(secret);
    key = new SecretKeySpec(secret, "AES");
  }

  /** Returns whether a job encrypts its intermediate data. */
  public static boolean isWanted(Configuration job) {
    return job.getBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, false);
  }

  /** Returns an empty folder, encrypted if the job asks for that. */
  public static Directory ifWanted(Directory files, Configuration job) {
    return isWanted(job)
        ? new EncryptedDirectory(
            files,
            job.getInt(
                MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA_KEY_SIZE_BITS,
                MRJobConfig.DEFAULT_MR_ENCRYPTED_INTERMEDIATE_DATA_KEY_SIZE_BITS))
        : files;
  }

  @Override
  public List<String> list() throws IOException {
    return files.list();
  }

  @Override
  public OutputStream create(String name) throws IOException {
    long number = lastNumber.incrementAndGet();
    Cipher cipher = newCipher();
    seek(cipher, number, 0);
    OutputStream out = files.create(name);
    numbers.put(name, number);
    // Java's own CipherOutputStream would hide a failure to close the file.
    return new FilterOutputStream(out) {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0, count; done < length; done += count) {
          count = Math.min(64 << 10, length - done);
          out.write(cipher.update(bytes, offset + done, count));
        }
      }
    };
  }

  @Override
  public IndexInput open(String name) throws IOException {
    Cipher cipher = newCipher();
    IndexInput file = files.open(name);
    return new Decrypted(file, requireNonNull(numbers.get(name)), cipher);
  }

  @Override
  public void delete(String name) throws IOException {
    files.delete(name);
    numbers.remove(name);
  }

  @Override
  public void sync(Collection<String> names) throws IOException {
    files.sync(names);
  }

  @Override
  public void rename(String source, String target) throws IOException {
    files.rename(source, target);
    numbers.put(target, requireNonNull(numbers.remove(source)));
  }

  @Override
  public String describe(String name) {
    return files.describe(name);
  }

  private static Cipher newCipher() throws IOException {
    try {
      return Cipher.getInstance("AES/CTR/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IOException("Cannot encrypt scratch files: " + e.getMessage(), e);
    }
  }

  /** In counter mode, encrypting and decrypting are the same. */
  private void seek(Cipher cipher, long number, long position) throws IOException {
    byte[] counter = ByteBuffer.allocate(BLOCK).putLong(number).putLong(position / BLOCK).array();
    try {
      cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(counter));
    } catch (GeneralSecurityException e) {
      throw new IOException("Cannot encrypt scratch files: " + e.getMessage(), e);
    }
    cipher.update(new byte[(int) (position % BLOCK)]);
  }

  private final class Decrypted implements IndexInput {
    private final IndexInput file;
    private final long number;
    private final Cipher cipher;

    Decrypted(IndexInput file, long number, Cipher cipher) {
      this.file = file;
      this.number = number;
      this.cipher = cipher;
    }

    @Override
    public String description() {
      return file.description();
    }

    @Override
    public long length() {
      return file.length();
    }

    @Override
    public synchronized void read(long position, byte[] target, int offset, int length)
        throws IOException {
      file.read(position, target, offset, length);
      seek(cipher, number, position);
      try {
        cipher.doFinal(target, offset, length, target, offset);
      } catch (GeneralSecurityException e) {
        throw new IOException("Cannot decrypt " + description() + ": " + e.getMessage(), e);
      }
    }

    @Override
    public int readAhead() {
      return file.readAhead();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
