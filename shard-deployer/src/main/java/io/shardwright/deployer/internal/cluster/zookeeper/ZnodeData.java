package io.shardwright.deployer.internal.cluster.zookeeper;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The data of a znode: JSON, which is gzipped only when it is too long to read by eye anyway. */
final class ZnodeData {
  private static final int MAX_PLAIN_BYTES = 64 << 10;
  private static final int MAX_INFLATED_BYTES = 64 << 20;

  /** A server drops the connection over a request of more than 1 MB. */
  private static final int MAX_STORED_BYTES = 1_000_000;

  private ZnodeData() {}

  static byte[] encode(String path, Object plain) throws IOException {
    byte[] json = Json.compact(plain).getBytes(UTF_8);
    if (json.length <= MAX_PLAIN_BYTES) {
      return json;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(json);
    }
    if (packed.size() > MAX_STORED_BYTES) {
      throw new IOException(path + " would be too large for ZooKeeper. Use fewer shards.");
    }
    return packed.toByteArray();
  }

  static JsonValue decode(String path, byte @Nullable [] data) throws IOException {
    if (data == null || data.length == 0 || data[0] != 0x1f) {
      return Json.parse(path, data == null ? new byte[0] : data);
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(data))) {
      return Json.parse(path, in.readNBytes(MAX_INFLATED_BYTES));
    }
  }
}
