package io.shardwright.internal.codec.section;

import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.internal.util.bytes.Words;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/** The sections of an open file. Opening checks the table, not the sections' content. */
public final class SectionFile {
  /** The format version that this release writes, and the newest that it reads. */
  public static final int VERSION = 1;

  static final int MAGIC = 'S' | 'W' << 8 | 'S' << 16 | 'G' << 24;

  private static final int HEADER_LENGTH = 8;
  private static final int FOOTER_LENGTH = 16;

  private record Section(Slice content, int checksum) {}

  private final Slice file;
  private final Map<String, Section> sections = new LinkedHashMap<>();

  public SectionFile(IndexInput input) throws IOException {
    file = new Slice(input, 0, input.length());
    ByteReader table = verifiedTable().reader();
    long offset = HEADER_LENGTH;
    for (int left = table.readCount(); left > 0; left--) {
      String name = table.readString();
      Slice content = file.part(offset, table.readVLong());
      sections.put(name, new Section(content, table.readInt()));
      offset += content.length();
    }
    if (offset + table.position() + FOOTER_LENGTH != file.length()) {
      throw damaged("its sections do not fill it");
    }
  }

  /** Returns each section's length, by name. */
  public Map<String, Long> lengths() {
    Map<String, Long> lengths = new LinkedHashMap<>();
    sections.forEach((name, section) -> lengths.put(name, section.content().length()));
    return lengths;
  }

  public boolean has(String name) {
    return sections.containsKey(name);
  }

  /** Returns a section that must be there. */
  public Slice section(String name) throws CorruptIndexException {
    return entry(name).content();
  }

  /** Returns a section after checking it, for one that is about to be read whole. */
  public Slice verifiedSection(String name) throws IOException {
    Section section = entry(name);
    if (section.content().checksum() != section.checksum()) {
      throw damaged("section '" + name + "' does not match its checksum");
    }
    return section.content();
  }

  /** Checks every section. */
  public void verify() throws IOException {
    for (String name : sections.keySet()) {
      verifiedSection(name);
    }
  }

  public CorruptIndexException damaged(String problem) {
    return file.damaged(problem);
  }

  private Section entry(String name) throws CorruptIndexException {
    Section section = sections.get(name);
    if (section == null) {
      throw damaged("it has no section '" + name + "'");
    }
    return section;
  }

  private Slice verifiedTable() throws IOException {
    long footerStart = file.length() - FOOTER_LENGTH;
    if (footerStart < HEADER_LENGTH) {
      throw damaged("it is too short to be a segment");
    }
    ByteReader footer = file.part(footerStart, FOOTER_LENGTH).reader();
    long tableStart = footer.readLong();
    int expected = footer.readInt();
    long tableLength = footerStart - tableStart;
    if (footer.readInt() != MAGIC
        || tableStart < HEADER_LENGTH
        || tableLength < 0
        || tableLength > 1 << 26) {
      throw damaged("it does not end as a segment does, and may be truncated");
    }
    byte[] covered = new byte[HEADER_LENGTH + (int) tableLength + Long.BYTES];
    file.input().read(0, covered, 0, HEADER_LENGTH);
    file.input().read(tableStart, covered, HEADER_LENGTH, covered.length - HEADER_LENGTH);
    CRC32C checksum = new CRC32C();
    checksum.update(covered);
    if ((int) checksum.getValue() != expected) {
      throw damaged("its header or section table does not match its checksum");
    }
    int version = Words.getInt(covered, Integer.BYTES);
    if (version > VERSION) {
      throw new UnsupportedFormatException(file.input().description(), version, VERSION);
    }
    return Slice.of(file.input().description(), covered).part(HEADER_LENGTH, tableLength);
  }
}
