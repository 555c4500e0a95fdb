package io.shardwright.internal.index.invert;

import io.shardwright.analysis.Analyzers;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.SortKeys;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks one field's values against the schema, and adds them to its buffers. */
final class PerFieldIndexer {
  private final String name;
  private final @Nullable Field declared;
  private final List<FieldType> declaredTypes;
  private final String analyzer;
  private final TypeInference inference = new TypeInference();
  private final Map<FieldType, FieldBuffer> buffers = new EnumMap<>(FieldType.class);
  private long lastSeen = -1;
  private boolean repeated;

  /** Creates the indexer of a field that the schema declares. */
  PerFieldIndexer(Field field) {
    name = field.name();
    declared = field;
    declaredTypes = field.indexed() ? List.of(field.type()) : List.of();
    analyzer = field.analyzer();
  }

  /**
   * Creates the indexer of an undeclared field. Its type is known only when all input has been
   * read, so its values are indexed under every type that is still possible, and a merge keeps one.
   */
  PerFieldIndexer(String name, String analyzer) {
    this.name = name;
    this.analyzer = analyzer;
    declared = null;
    declaredTypes = List.of();
  }

  boolean stored() {
    return declared == null || declared.stored();
  }

  TypeInference inference() {
    return inference;
  }

  Collection<FieldBuffer> buffers() {
    return buffers.values();
  }

  void clear() {
    buffers.clear();
  }

  /** Fails if a value does not fit. The serial number tells one document from the next. */
  void check(DocumentBuffer.Value value, long serial) {
    repeated = lastSeen == serial;
    lastSeen = serial;
    if (declared == null) {
      return;
    }
    if (!ValueTerms.fits(declared.type(), value.kind())) {
      throw new InvalidDocumentException(
          "field '"
              + name
              + "' is of type "
              + declared.type().label()
              + ", but its value is "
              + ValueTerms.describe(value.kind())
              + ". Correct the value or the schema.");
    }
    if (repeated && !declared.multiValued()) {
      throw new InvalidDocumentException(
          "field '"
              + name
              + "' has several values. Set \"multiValued\": true for it in the schema.");
    }
  }

  /** Indexes a value that was checked, and returns the memory that this took. */
  long index(int doc, DocumentBuffer.Value value, WordBatch batch) {
    List<FieldType> types = declared == null ? inference.candidates() : declaredTypes;
    long memory = 0;
    for (int i = 0; i < types.size(); i++) {
      FieldType type = types.get(i);
      if (!ValueTerms.fits(type, value.kind())) {
        continue;
      }
      FieldBuffer buffer = buffer(type, batch);
      if (value.kind().hasBytes() && !type.isNumeric()) {
        buffer.add(doc, value.bytes(), value.offset(), value.offset() + value.length());
      } else {
        byte[] term =
            type.isNumeric()
                ? SortKeys.toTerm(ValueTerms.key(type, value))
                : ValueTerms.text(value);
        buffer.add(doc, term, 0, term.length);
      }
      memory += buffer.memoryDelta();
    }
    return memory;
  }

  /** Notes a value of a document that has been accepted. */
  void accept(DocumentBuffer.Value value) {
    inference.add(value.kind(), repeated || value.inList());
  }

  private FieldBuffer buffer(FieldType type, WordBatch batch) {
    FieldBuffer buffer = buffers.get(type);
    if (buffer == null) {
      FieldLayout layout = declared == null ? FieldLayout.of(type) : FieldLayout.of(declared);
      buffer =
          new FieldBuffer(
              name, layout, layout.isAnalyzed() ? Analyzers.named(analyzer) : null, batch);
      buffers.put(type, buffer);
    }
    return buffer;
  }
}
