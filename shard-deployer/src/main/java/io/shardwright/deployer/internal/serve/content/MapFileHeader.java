package io.shardwright.deployer.internal.serve.content;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hadoop.io.Text;

/** The start of a SequenceFile, read before Hadoop does, which loads the classes that it names. */
record MapFileHeader(PlainWritable key, PlainWritable value) {
  private static final byte[] MAGIC = {'S', 'E', 'Q', 6};
  private static final int MAX_NAME_LENGTH = 500;
  private static final String CODEC =
      "org\\.apache\\.hadoop\\.io\\.compress\\.(Default|Deflate|Gzip|BZip2|Snappy|Lz4|ZStandard)Codec";

  static MapFileHeader read(Path file) throws IOException {
    String name = "The file '" + file.getFileName() + "'";
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new IOException(name + " is no SequenceFile of version 6");
      }
      MapFileHeader header = new MapFileHeader(type(name, in), type(name, in));
      boolean compressed = in.readBoolean();
      in.readBoolean(); // Whether in blocks.
      String codec = compressed ? Text.readString(in, MAX_NAME_LENGTH) : null;
      if (codec != null && !codec.matches(CODEC)) {
        throw new IOException(
            name + " names the codec " + codec + ", which is none of Hadoop's own");
      }
      return header;
    } catch (NoSuchFileException e) {
      throw new IOException(name + " is missing. A MapFile is a folder with 'data' and 'index'", e);
    } catch (EOFException e) {
      throw new IOException(name + " ends within its header", e);
    }
  }

  private static PlainWritable type(String file, DataInputStream in) throws IOException {
    String className = Text.readString(in, MAX_NAME_LENGTH);
    return PlainWritable.named(className)
        .orElseThrow(
            () ->
                new IOException(
                    file
                        + " names the class "
                        + className
                        + ". A node loads only "
                        + PlainWritable.names()
                        + "; for others, write a content server"));
  }
}
