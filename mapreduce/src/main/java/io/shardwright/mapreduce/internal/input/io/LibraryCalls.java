package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Calls the parsers and decompressors of others, which throw all manner of things at damaged bytes.
 * Only here is an unchecked exception taken for damage, so a call must hold no logic of ours.
 */
public final class LibraryCalls {
  /** A call into a library. */
  public interface Call<T> {
    T run() throws IOException;
  }

  private LibraryCalls() {}

  /** Makes a call, whose unchecked exceptions become IOExceptions. */
  public static <T> T call(Call<T> call) throws IOException {
    try {
      return call.run();
    } catch (BadRecordException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException(e);
    }
  }

  /** Opens a library's stream, and treats each read as such a call. */
  public static InputStream stream(Call<InputStream> opener) throws IOException {
    return new FilterInputStream(call(opener)) {
      @Override
      public int read() throws IOException {
        return call(in::read);
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        return call(() -> in.read(target, offset, length));
      }

      @Override
      public long skip(long count) throws IOException {
        return call(() -> in.skip(count));
      }
    };
  }
}
