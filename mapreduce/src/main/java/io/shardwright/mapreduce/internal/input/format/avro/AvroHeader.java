package io.shardwright.mapreduce.internal.input.format.avro;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import java.io.EOFException;
import java.io.IOException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/**
 * The start of a container file.
 *
 * @param sync the marker after each block, one character to a byte
 * @param length the offset of the first block
 */
record AvroHeader(Schema schema, String codec, String sync, int length) {
  static final String MAGIC = "Obj\1";
  static final int SYNC_SIZE = 16;

  private static final int MAX_SIZE = 16 << 20;

  /** Reads the header, and leaves the window after it. */
  static AvroHeader read(ByteWindow window) throws IOException {
    if (!window.lookingAt(MAGIC)) {
      throw new IOException("it does not begin as an Avro file does");
    }
    AvroCursor cursor = new AvroCursor();
    while (true) {
      cursor.reset(window.bytes(), window.position() + MAGIC.length(), window.limit());
      try {
        AvroHeader header = parse(cursor, window.position());
        window.skip(header.length);
        return header;
      } catch (EOFException e) {
        if (window.limit() > MAX_SIZE || !window.fill()) {
          throw new EOFException("its header is cut off");
        }
      }
    }
  }

  private static AvroHeader parse(AvroCursor cursor, int start) throws IOException {
    String schema = "";
    String codec = "null";
    for (long count = cursor.readItemCount(); count != 0; count = cursor.readItemCount()) {
      for (long i = 0; i < count; i++) {
        String key = readText(cursor);
        String value = readText(cursor);
        schema = key.equals("avro.schema") ? value : schema;
        codec = key.equals("avro.codec") ? value : codec;
      }
    }
    String sync = new String(cursor.bytes(), cursor.take(SYNC_SIZE), SYNC_SIZE, ISO_8859_1);
    return new AvroHeader(parseSchema(schema), codec, sync, cursor.position() - start);
  }

  private static Schema parseSchema(String json) throws IOException {
    Schema.Parser parser =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
    return LibraryCalls.call(() -> parser.parse(json));
  }

  private static String readText(AvroCursor cursor) throws IOException {
    int length = cursor.readLength();
    return new String(cursor.bytes(), cursor.take(length), length, UTF_8);
  }
}
