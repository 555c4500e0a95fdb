package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.search.JsonOutput;
import io.shardwright.deployer.internal.store.IndexLocation;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** Prints the Avro files in which a build keeps the records that it rejected. */
final class RejectsPrinter {
  static final String FOLDER = "_rejects";

  private RejectsPrinter() {}

  /** Prints a build's rejects. A build that failed has some too, though it is no index. */
  static void print(Folder build, JsonGenerator json) throws IOException {
    Folder folder = build.resolve(FOLDER);
    if (!folder.exists()) {
      IndexLocation location = IndexLocation.resolve(build);
      folder = location.folder().resolve(FOLDER);
      if (location.version() != null && !folder.exists()) {
        throw new IOException(
            "A deploy leaves the rejects with the build. Name the build's folder, not "
                + build
                + ".");
      }
    }
    Directory files = folder.root();
    for (String name : files.list()) {
      if (!name.startsWith(".") && !name.startsWith("_")) {
        try (IndexInput input = files.open(name)) {
          print(input, json);
        }
      }
    }
  }

  private static void print(IndexInput input, JsonGenerator json) throws IOException {
    try (DataFileReader<GenericRecord> records =
        new DataFileReader<>(new AvroInput(input), new GenericDatumReader<>())) {
      for (GenericRecord record : records) {
        json.writeStartObject();
        for (org.apache.avro.Schema.Field field : record.getSchema().getFields()) {
          writeMember(json, field.name(), record.get(field.pos()));
        }
        json.writeEndObject();
        JsonOutput.endLine(json);
      }
      // Avro takes a block that is cut short for the end of the file.
      if (records.previousSync() != input.length()) {
        throw new EOFException("it ends within a block");
      }
    } catch (IOException | AvroRuntimeException e) {
      throw new CorruptIndexException(input.description(), IoErrors.reason(e), e);
    }
  }

  /** Bytes are printed as text where they are UTF-8, and otherwise as NAME + "Base64". */
  private static void writeMember(JsonGenerator json, String name, @Nullable Object value)
      throws IOException {
    if (value instanceof ByteBuffer buffer) {
      try {
        json.writeStringField(name, UTF_8.newDecoder().decode(buffer.duplicate()).toString());
      } catch (CharacterCodingException e) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        json.writeBinaryField(name + "Base64", bytes);
      }
    } else if (value != null) {
      json.writeObjectField(
          name, value instanceof Number || value instanceof Boolean ? value : value.toString());
    }
  }

  private static final class AvroInput implements SeekableInput {
    private final IndexInput input;
    private long position;

    AvroInput(IndexInput input) {
      this.input = input;
    }

    @Override
    public void seek(long target) {
      position = target;
    }

    @Override
    public long tell() {
      return position;
    }

    @Override
    public long length() {
      return input.length();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (position >= input.length()) {
        return -1;
      }
      int count = (int) Math.min(length, input.length() - position);
      input.read(position, bytes, offset, count);
      position += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
