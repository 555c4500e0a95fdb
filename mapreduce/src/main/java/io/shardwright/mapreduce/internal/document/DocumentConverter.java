package io.shardwright.mapreduce.internal.document;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.build.Change;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.internal.index.invert.ValueTerms;
import io.shardwright.mapreduce.internal.document.ControlFields.ControlField;
import io.shardwright.mapreduce.internal.document.FieldNames.Name;
import io.shardwright.mapreduce.internal.document.coerce.Coercer;
import io.shardwright.mapreduce.internal.document.coerce.SeparatorHint;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Makes a document of one record after another. Its answers are about the last one. */
public final class DocumentConverter {
  private final RecordRules rules;
  private final String idField;
  private final boolean keepsUndeclared;
  private final FieldNames names;
  private final Coercer coercer;
  private final ControlFields controls;
  private final long version;
  private final boolean hasBase;
  private @Nullable Change change;
  private final @Nullable UserTransform transform;
  private final DocumentBuffer document = new DocumentBuffer();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> firstSeen = new ArrayList<>();
  private final Set<SeparatorHint> hints = EnumSet.noneOf(SeparatorHint.class);
  private long number;
  private @Nullable Value id;
  private boolean ownId;

  public DocumentConverter(BuildPlan plan, RecordRules rules, Configuration configuration) {
    this.rules = rules;
    idField = plan.schema().idField();
    keepsUndeclared = plan.dynamicAnalyzer().isPresent();
    names = new FieldNames(plan);
    coercer = new Coercer(rules.notation());
    controls = new ControlFields(names, coercer, plan.schema());
    version = plan.version();
    hasBase = rules.semantics().isPresent();
    transform = rules.transform().map(name -> new UserTransform(name, configuration)).orElse(null);
  }

  /** Returns whether two field names differ only in case and spacing. */
  public static boolean isSameName(String first, String second) {
    return FieldNames.key(first).equals(FieldNames.key(second));
  }

  /**
   * Returns the record's document, which borrows its bytes.
   *
   * @throws InvalidDocumentException if the record must be rejected
   */
  public DocumentBuffer convert(InputRecord record) {
    number++;
    id = null;
    ownId = false;
    document.clear();
    leftOut.clear();
    firstSeen.clear();
    hints.clear();
    DocumentBuffer source = transformed(record);
    change = hasBase ? controls.change(rules.semantics().orElseThrow()) : null;
    for (int i = hasBase ? controls.firstField(source) : 0; i < source.size(); i++) {
      Value value = source.get(i);
      Name name = names.resolve(value, source, record.looseNames());
      if (name.id || isField(value, name)) {
        add(value, name);
      }
    }
    if (id == null) {
      id = generateId(record, source);
    }
    return document;
  }

  /** Returns the id, as a string. */
  public Value id() {
    return requireNonNull(id);
  }

  /** Returns what the record does to the base; null if there is none. */
  public @Nullable Change change() {
    return change;
  }

  /** Returns the part reference that the record brought, even if it was then refused. */
  public Optional<String> partReference() {
    return controls.partReference();
  }

  /** Returns whether the record brought an id, even if it was then refused. */
  public boolean hadId() {
    return ownId;
  }

  /** Returns its fields that the schema leaves out. */
  public List<String> leftOut() {
    return leftOut;
  }

  /** Returns its undeclared fields that no earlier record had. */
  public List<String> firstSeen() {
    return firstSeen;
  }

  /** Returns whether one of its numbers hinted at the file's notation. */
  public boolean hasHint(SeparatorHint hint) {
    return hints.contains(hint);
  }

  /** A transform may set a control, but one that it drops still counts. */
  private DocumentBuffer transformed(InputRecord record) {
    if (hasBase) {
      controls.clear();
      controls.read(record.document(), record.looseNames());
    }
    if (transform == null) {
      return record.document();
    }
    DocumentBuffer result = transform.apply(record.document());
    if (hasBase) {
      controls.read(result, record.looseNames());
    }
    return result;
  }

  private boolean isField(Value value, Name name) {
    boolean field = name.control == null || name.type != null;
    if (change != null) {
      return field && !change.deletes();
    }
    if (field) {
      return true;
    }
    if (name.control == ControlField.DELETE && controls.isTrue(value)) {
      throw new InvalidDocumentException(
          "the record is a delete, and there is nothing to delete from; name an index with --base");
    }
    if (name.control == ControlField.VERSION && name.lastRecord != number) {
      leftOut.add(name.text);
    }
    name.lastRecord = number;
    return false;
  }

  private boolean coerce(Value value, FieldType type) {
    try {
      return coercer.coerce(value, type);
    } catch (InvalidDocumentException e) {
      throw hasBase
          ? new InvalidDocumentException(
              e.getMessage() + " (only a full build can change a field's type)")
          : e;
    }
  }

  private void add(Value value, Name name) {
    FieldType type = name.type;
    if (name.id) {
      addId(value);
    } else if (type != null) {
      if (!coerce(copy(value, name.text), type)) {
        document.truncate(document.size() - 1);
      }
      hints.add(coercer.hint());
    } else if (keepsUndeclared) {
      copy(value, name.text);
      if (name.lastRecord < 0) {
        firstSeen.add(name.text);
      }
    } else if (name.lastRecord != number) {
      leftOut.add(name.text);
    }
    name.lastRecord = number;
  }

  private Value copy(Value value, String field) {
    Value copy = document.add(field).setInList(value.inList());
    return value.kind().hasBytes()
        ? copy.setRange(value.kind(), value.bytes(), value.offset(), value.length())
        : copy.setNumber(value.kind(), value.number(), value.nanos());
  }

  private void addId(Value value) {
    if (value.kind().hasBytes() && value.length() == 0) {
      return;
    }
    if (ownId) {
      throw new InvalidDocumentException(
          "the id field '" + idField + "' has several values; choose another with --id-field");
    }
    ownId = true;
    byte[] bytes = value.kind().hasBytes() ? value.bytes() : ValueTerms.text(value);
    int offset = value.kind().hasBytes() ? value.offset() : 0;
    int length = value.kind().hasBytes() ? value.length() : bytes.length;
    if (value.kind() == ValueKind.BYTES && !Utf8.isValid(bytes, offset, offset + length)) {
      throw new InvalidDocumentException(
          "the id field '"
              + idField
              + "' has bytes that are not UTF-8; choose another with --id-field");
    }
    if (length > rules.maxIdLength()) {
      throw new InvalidDocumentException(
          "the id has %s bytes, more than the limit of %s; raise --max-id-length"
              .formatted(length, rules.maxIdLength()));
    }
    id = document.add(idField).setString(bytes, offset, length);
  }

  /** The file and the place in it are the same in every run, however the file is split. */
  private Value generateId(InputRecord record, DocumentBuffer source) {
    if (rules.ids() == IdPolicy.REQUIRED || (change != null && change.deletes())) {
      throw missingId(source);
    }
    String place = record.index() == 0 ? "" : "." + record.index();
    // Each night's changes may come in a file of the same name.
    String batch = hasBase ? "@" + version : "";
    return document
        .add(idField)
        .setString(record.file().relativePath() + "#" + record.offset() + place + batch);
  }

  private InvalidDocumentException missingId(DocumentBuffer source) {
    String similar =
        IntStream.range(0, source.size())
            .mapToObj(i -> source.get(i).field())
            .filter(name -> !name.equals(idField) && isSameName(name, idField))
            .findFirst()
            .map(name -> " (but it has '" + name + "')")
            .orElse("");
    return new InvalidDocumentException(
        "the id field '%s' is missing or empty%s; %s"
            .formatted(
                idField,
                similar,
                hasBase
                    ? "a change needs the id of its document"
                    : "name another with --id-field, or add --generate-ids"));
  }
}
