package io.shardwright.internal.codec.section;

import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.FileInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;

/** Writes a file of sections in one forward pass, which is all that HDFS allows. */
public final class SectionWriter extends BufferedSink {
  private final OutputStream out;
  private final CRC32C fileChecksum = new CRC32C();
  private final CRC32C sectionChecksum = new CRC32C();
  private final ByteBuilder header = new ByteBuilder();
  private final ByteBuilder table = new ByteBuilder();
  private int sections;
  private long written;

  /** Starts a file. The caller closes the stream. */
  public SectionWriter(OutputStream out) throws IOException {
    super(128 << 10);
    this.out = out;
    header.writeInt(SectionFile.MAGIC);
    header.writeInt(SectionFile.VERSION);
    consume(header.array(), 0, header.length());
    sectionChecksum.reset();
  }

  /** Makes a section of all that was written since the last one. */
  public void endSection(String name) throws IOException {
    drain();
    table.writeString(name);
    table.writeVLong(position());
    table.writeInt((int) sectionChecksum.getValue());
    sections++;
    sectionChecksum.reset();
    restart();
  }

  /** Writes a whole section. */
  public void writeSection(String name, ByteBuilder content) throws IOException {
    write(content.array(), 0, content.length());
    endSection(name);
  }

  /** Writes the table and the footer, and describes the file. */
  public FileInfo finish(String name) throws IOException {
    ByteBuilder tail = buffer();
    tail.writeVInt(sections);
    tail.write(table);
    tail.writeLong(written);
    CRC32C checksum = new CRC32C();
    checksum.update(header.array(), 0, header.length());
    checksum.update(tail.array(), 0, tail.length());
    tail.writeInt((int) checksum.getValue());
    tail.writeInt(SectionFile.MAGIC);
    drain();
    return new FileInfo(name, written, (int) fileChecksum.getValue());
  }

  @Override
  protected void consume(byte[] bytes, int offset, int length) throws IOException {
    fileChecksum.update(bytes, offset, length);
    sectionChecksum.update(bytes, offset, length);
    out.write(bytes, offset, length);
    written += length;
  }
}
