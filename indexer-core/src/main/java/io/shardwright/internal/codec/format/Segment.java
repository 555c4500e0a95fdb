package io.shardwright.internal.codec.format;

import io.shardwright.internal.codec.section.SectionFile;
import io.shardwright.internal.codec.stored.StoredFieldsIndex;
import io.shardwright.internal.codec.stored.StoredFieldsReader;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.Lazy;
import io.shardwright.schema.FieldType;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.IndexInput;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An open segment file, which it owns. Safe for concurrent use. */
public final class Segment implements Closeable {
  private final IndexInput input;
  private final SectionFile file;
  private final int maxDoc;
  private final Lazy<StoredFieldsIndex> storedIndex;
  private final Lazy<DocVersions> versions = new Lazy<>(this::readVersions);

  /** A run holds a field of unknown type under each type that it may turn out to have. */
  private final Map<String, List<SegmentField>> fields = new LinkedHashMap<>();

  private Segment(IndexInput input) throws IOException {
    this.input = input;
    file = new SectionFile(input);
    ByteReader in = file.verifiedSection(SectionNames.FIELDS).reader();
    maxDoc = in.readVInt();
    int count = in.readCount();
    for (int number = 0; number < count; number++) {
      SegmentField field = new SegmentField(file, number, maxDoc, in);
      if (field.dictionary().size() > 0) {
        fields.computeIfAbsent(field.name(), name -> new ArrayList<>(1)).add(field);
      }
    }
    storedIndex =
        new Lazy<>(
            () -> new StoredFieldsIndex(file.verifiedSection(SectionNames.STORED_INDEX), maxDoc));
  }

  /** Opens a segment. The input is closed if that fails. */
  public static Segment open(IndexInput input) throws IOException {
    try {
      return new Segment(input);
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, List.of(input));
      throw e;
    }
  }

  public int maxDoc() {
    return maxDoc;
  }

  public IndexInput input() {
    return input;
  }

  /** Returns the fields that have a term. */
  public List<SegmentField> fields() {
    return fields.values().stream().flatMap(List::stream).toList();
  }

  /** Returns a field of a committed segment, where names are unique; null if it has no term. */
  public @Nullable SegmentField field(String name) {
    List<SegmentField> typed = fields.get(name);
    return typed == null ? null : typed.get(0);
  }

  /** Returns the field with a name and a type; null if it has no term. */
  public @Nullable SegmentField field(String name, FieldType type) {
    for (SegmentField field : fields.getOrDefault(name, List.of())) {
      if (field.layout().type() == type) {
        return field;
      }
    }
    return null;
  }

  /** Returns a new cursor on the stored documents. */
  public StoredFieldsReader stored() throws IOException {
    return new StoredFieldsReader(file.section(SectionNames.STORED), storedIndex.get());
  }

  public DocVersions versions() throws IOException {
    return versions.get();
  }

  /** Reads every section and compares it with its checksum. */
  public void verifyChecksums() throws IOException {
    file.verify();
  }

  /** Returns the bytes of each kind of section, summed over the fields. */
  public Map<String, Long> sectionSizes() {
    Map<String, Long> sizes = new TreeMap<>();
    file.lengths()
        .forEach((name, length) -> sizes.merge(SectionNames.kind(name), length, Long::sum));
    return sizes;
  }

  public CorruptIndexException damaged(String problem) {
    return file.damaged(problem);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private DocVersions readVersions() throws IOException {
    return file.has(SectionNames.VERSIONS)
        ? DocVersions.read(file.verifiedSection(SectionNames.VERSIONS), maxDoc)
        : DocVersions.all(maxDoc, DocVersions.FIRST);
  }
}
