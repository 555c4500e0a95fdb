package io.shardwright.internal.util.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * A JSON object with its own checksum. Its last member, {@code checksum}, is the CRC-32C of all
 * bytes before the comma that precedes it, and its {@code formatVersion} is checked on reading.
 */
public final class SealedJson {
  private static final String VERSION = "formatVersion";
  private static final int SEAL_LENGTH = seal(new byte[0], 0).length;
  private static final int MAX_BYTES = 1 << 30;

  private SealedJson() {}

  /** Interprets a sound file. */
  public interface Decoder<T> {
    T decode(JsonValue root) throws IOException;
  }

  /** Returns the bytes of a file that holds a format version, the members and a checksum. */
  public static byte[] write(int formatVersion, Map<String, ?> members) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put(VERSION, formatVersion);
    all.putAll(members);
    byte[] open = Json.pretty(all).getBytes(UTF_8);
    int length = open.length - "\n}".length();
    byte[] sealed = Arrays.copyOf(open, length + SEAL_LENGTH);
    System.arraycopy(seal(open, length), 0, sealed, length, SEAL_LENGTH);
    return sealed;
  }

  /** Reads a whole file and decodes it. */
  public static <T> T read(IndexInput input, int supportedVersion, Decoder<T> decoder)
      throws IOException {
    if (input.length() > MAX_BYTES) {
      throw new CorruptIndexException(input.description(), "it is far too long");
    }
    byte[] bytes = new byte[(int) input.length()];
    input.read(0, bytes, 0, bytes.length);
    return read(input.description(), bytes, supportedVersion, decoder);
  }

  /**
   * Decodes a file's bytes.
   *
   * @throws CorruptIndexException if the checksum or the shape is wrong
   * @throws UnsupportedFormatException if the file is sound but newer than this release
   */
  public static <T> T read(String source, byte[] bytes, int supportedVersion, Decoder<T> decoder)
      throws IOException {
    int length = bytes.length - SEAL_LENGTH;
    if (length < 0
        || !Arrays.equals(bytes, length, bytes.length, seal(bytes, length), 0, SEAL_LENGTH)) {
      throw new CorruptIndexException(source, "it does not end with the checksum of its content");
    }
    try {
      JsonValue root = Json.parse(source, bytes);
      long version = root.get(VERSION).asLong();
      if (version > supportedVersion) {
        throw new UnsupportedFormatException(source, version, supportedVersion);
      }
      return decoder.decode(root);
    } catch (JsonException | IllegalArgumentException e) {
      throw new CorruptIndexException(
          source, String.valueOf(e.getMessage()).replace(source + ", ", ""), e);
    }
  }

  private static byte[] seal(byte[] content, int length) {
    CRC32C crc = new CRC32C();
    crc.update(content, 0, length);
    return (",\n  \"checksum\": \"" + Json.hex((int) crc.getValue()) + "\"\n}\n").getBytes(UTF_8);
  }
}
