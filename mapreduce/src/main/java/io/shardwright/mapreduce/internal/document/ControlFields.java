package io.shardwright.mapreduce.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.build.Change;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.mapreduce.internal.document.coerce.Coercer;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.Schema;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one record after another says through its {@link ControlField}s. */
public final class ControlFields {
  /** As a record's first field, this too is the part reference. */
  private static final String LEADING_REFERENCE = "partref";

  private final FieldNames names;
  private final Coercer coercer;
  private final boolean referenceIsField;
  private final Map<ControlField, Value> values = new EnumMap<>(ControlField.class);
  private final Set<ControlField> seen = EnumSet.noneOf(ControlField.class);
  private final DocumentBuffer converted = new DocumentBuffer();
  private @Nullable ControlField repeated;

  ControlFields(FieldNames names, Coercer coercer, Schema schema) {
    this.names = names;
    this.coercer = coercer;
    referenceIsField = schema.field(LEADING_REFERENCE).isPresent();
  }

  /** Returns whether a name is that of a control field. */
  public static boolean isReserved(String name) {
    return ControlField.named(name).isPresent();
  }

  void clear() {
    values.clear();
    repeated = null;
  }

  /** Notes a document's controls, in place of those noted before. It borrows their values. */
  void read(DocumentBuffer document, boolean looseNames) {
    seen.clear();
    if (leadsWithReference(document)) {
      values.put(ControlField.PART_REFERENCE, document.get(0));
    }
    for (int i = 0; i < document.size(); i++) {
      ControlField control = names.resolve(document.get(i), document, looseNames).control;
      if (control != null) {
        repeated = seen.add(control) ? repeated : control;
        values.put(control, document.get(i));
      }
    }
  }

  /** Returns where a document's fields start. An index that has a field "partref" keeps it. */
  int firstField(DocumentBuffer document) {
    return leadsWithReference(document) && !referenceIsField ? 1 : 0;
  }

  Optional<String> partReference() {
    return Optional.ofNullable(values.get(ControlField.PART_REFERENCE))
        .map(Value::toObject)
        .map(value -> value instanceof byte[] bytes ? new String(bytes, UTF_8) : value.toString())
        .filter(text -> !text.isBlank());
  }

  /**
   * Returns what the record asks for.
   *
   * @throws InvalidDocumentException if that makes no sense
   */
  Change change(UpdateSemantics semantics) {
    if (repeated != null) {
      throw new InvalidDocumentException("'" + repeated.field() + "' has several values");
    }
    Value delete = values.get(ControlField.DELETE);
    Value version = semantics == UpdateSemantics.CLASSIC ? null : values.get(ControlField.VERSION);
    return semantics.change(
        delete != null && isTrue(delete),
        version == null ? 0 : number(version, FieldType.LONG, "a whole number"));
  }

  /** Reads a value of {@code _delete_}. */
  boolean isTrue(Value value) {
    return number(value, FieldType.BOOLEAN, "true or false") != 0;
  }

  /** Untyped formats give text, and a blank where a row has nothing to say. That counts as 0. */
  private long number(Value value, FieldType type, String wanted) {
    converted.clear();
    Value copy = converted.add(value.field()).set(value.toObject());
    try {
      return coercer.coerce(copy, type) ? copy.number() : 0;
    } catch (InvalidDocumentException e) {
      String found =
          value.kind() == ValueKind.BYTES ? "these bytes" : Quotes.of(value.toObject().toString());
      throw new InvalidDocumentException(
          "'%s' takes %s, not %s".formatted(value.field(), wanted, found));
    }
  }

  private static boolean leadsWithReference(DocumentBuffer document) {
    return document.size() > 0 && document.get(0).field().equals(LEADING_REFERENCE);
  }

  /** The names by which a record says what it does to a base. Only a schema makes them fields. */
  enum ControlField {
    DELETE(InputRecord.DELETE),
    VERSION(InputRecord.VERSION),
    PART_REFERENCE(InputRecord.PART_REFERENCE);

    private final String field;

    ControlField(String field) {
      this.field = field;
    }

    /** Returns the control that a name is reserved for. */
    static Optional<ControlField> named(String name) {
      return Stream.of(values()).filter(control -> control.field.equals(name)).findAny();
    }

    String field() {
      return field;
    }
  }
}
