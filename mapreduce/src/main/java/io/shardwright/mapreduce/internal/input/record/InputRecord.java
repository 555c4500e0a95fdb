package io.shardwright.mapreduce.internal.input.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.util.json.Json;
import io.shardwright.schema.Document;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One record of the input: a document, or a reject with its reason. The instance, and the bytes
 * that its document borrows, are reused for the next record. The first half of the methods is for
 * those who take records, the second for those who make them.
 */
public final class InputRecord {
  /** How much is kept of a record that is too large to hold. */
  public static final int EXCERPT_SIZE = 64 << 10;

  /** The name under which a record says what its errors are to be reported as. */
  public static final String PART_REFERENCE = "nonfield.partref";

  /** The name under which a record says that it removes its document from a base. */
  public static final String DELETE = "_delete_";

  /** The name under which a record says what version it expects its document to have. */
  public static final String VERSION = "_version_";

  /** Stands for the id field, whatever its name is, where a format's deletes do not name it. */
  public static final String DELETED_ID = "nonfield.id";

  private static final int MAX_NAME_LENGTH = 1_024;

  private final InputOptions options;
  private final DocumentBuffer document = new DocumentBuffer();
  private final RawRecord original = new RawRecord();
  private final Set<String> fields = new HashSet<>();
  private final int uncheckedValues;
  private InputFile file = InputFile.NONE;

  private Detection detection = Detection.UNREADABLE;
  private Locator locator = (offset, index) -> "byte " + offset;
  private long offset;
  private long index;
  private long bytesRead;
  private String reason = "";
  private @Nullable LostRecords loss;

  /** Puts a position into words. */
  public interface Locator {
    String describe(long offset, long index);
  }

  public InputRecord(InputOptions options) {
    this.options = options;
    uncheckedValues = Math.min(options.maxFields(), options.maxValues());
  }

  /** Returns the values, which the caller may change. A reject has none. */
  public DocumentBuffer document() {
    return document;
  }

  public boolean isRejected() {
    return !reason.isEmpty();
  }

  /** Returns why the record is rejected, as a clause without file or position. */
  public String reason() {
    return reason;
  }

  /** Returns the records that a reject stands for, unless it is one that was read by itself. */
  public Optional<LostRecords> loss() {
    return Optional.ofNullable(loss);
  }

  /**
   * Returns a copy of the record as it was read: its text or, for a binary format, its values as
   * JSON. Of a record over the size limit only the beginning is kept.
   */
  public byte[] original() {
    return original.toBytes();
  }

  public InputFile file() {
    return file;
  }

  /**
   * Returns where the record, or its block, starts. With {@link #index} it orders the records of a
   * file, and is the same at any split size.
   */
  public long offset() {
    return offset;
  }

  /** Returns the record's place among those with the same offset. */
  public long index() {
    return index;
  }

  /** Returns the position for a message, such as "line 12". This may read the file again. */
  public String position() {
    return locator.describe(offset, index);
  }

  /** Returns what its file was taken for. */
  public Detection detection() {
    return detection;
  }

  /** Returns whether field names may differ from a schema's in case and spacing. */
  public boolean looseNames() {
    return detection.looseNames();
  }

  /** Returns how many of the split's bytes have been read so far. */
  public long bytesRead() {
    return bytesRead;
  }

  /** Moves to another file. */
  public void begin(InputFile file, Detection detection, Locator locator) {
    this.file = file;
    this.detection = detection;
    this.locator = locator;
  }

  public void setBytesRead(long bytesRead) {
    this.bytesRead = bytesRead;
  }

  /** Empties the record and gives it a position. */
  public void start(long offset, long index) {
    moveTo(offset, index);
    reason = "";
    loss = null;
    document.clear();
    original.clear();
  }

  /** Changes the position alone. */
  public void moveTo(long offset, long index) {
    this.offset = offset;
    this.index = index;
  }

  /** Borrows the bytes that the record was read from. */
  public void setOriginal(byte[] bytes, int from, int to) {
    original.set(bytes, from, to);
  }

  /** Appends a value, which the caller then sets, or rejects the record at a limit. */
  public Value add(String field) {
    if (field.isEmpty() || field.length() > MAX_NAME_LENGTH) {
      throw new BadRecordException(
          "a field's name must have from 1 to "
              + MAX_NAME_LENGTH
              + " characters, not "
              + field.length());
    }
    if (document.size() >= uncheckedValues) {
      checkLimits(field);
    }
    return document.add(field);
  }

  /** Appends a string, unless it is null or empty. */
  public void addText(String field, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      add(field).setString(text);
    }
  }

  /** Completes a record that was read without fault. */
  public void finish() {
    original.keepIfUnset(document);
  }

  /** Makes this a reject. */
  public void reject(String reason) {
    this.reason = reason;
    original.keepIfUnset(document);
    document.clear();
  }

  /** Makes this a reject that stands for records which could not be read one by one. */
  public void reject(String reason, LostRecords loss) {
    reject(loss.addTo(reason));
    this.loss = loss;
  }

  private void checkLimits(String field) {
    if (document.size() >= options.maxValues()) {
      throw options.tooManyValues();
    }
    if (document.size() == uncheckedValues) {
      fields.clear();
      for (int i = 0; i < document.size(); i++) {
        fields.add(document.get(i).field());
      }
    }
    if (fields.add(field) && fields.size() > options.maxFields()) {
      throw options.tooManyFields();
    }
  }

  /**
   * A record as it was read, held at almost no cost until it is rejected: a borrowed range of text
   * or, where a format has none, a shallow copy of the values.
   */
  private static final class RawRecord {
    private final DocumentBuffer values = new DocumentBuffer();
    private byte @Nullable [] bytes;
    private int from;
    private int to;

    void clear() {
      bytes = null;
      values.clear();
    }

    void set(byte[] bytes, int from, int to) {
      this.bytes = bytes;
      this.from = from;
      this.to = to;
    }

    void keepIfUnset(DocumentBuffer document) {
      if (bytes != null || values.size() > 0) {
        return;
      }
      for (int i = 0; i < document.size(); i++) {
        Value value = document.get(i);
        Value copy = values.add(value.field()).setInList(value.inList());
        if (value.kind().hasBytes()) {
          copy.setRange(value.kind(), value.bytes(), value.offset(), value.length());
        } else {
          copy.setNumber(value.kind(), value.number(), value.nanos());
        }
      }
    }

    byte[] toBytes() {
      if (bytes != null) {
        return Arrays.copyOfRange(bytes, from, to);
      }
      if (values.size() == 0) {
        return new byte[0];
      }
      Document document = values.toDocument();
      Map<String, Object> members = new LinkedHashMap<>();
      for (String field : document.fieldNames()) {
        List<Object> plain = document.values(field).stream().map(RawRecord::toPlain).toList();
        members.put(field, document.isList(field) ? plain : plain.get(0));
      }
      return Json.compact(members).getBytes(UTF_8);
    }

    private static Object toPlain(Object value) {
      if (value instanceof byte[] binary) {
        return Base64.getEncoder().encodeToString(binary);
      }
      return value instanceof Instant || value instanceof BigDecimal ? value.toString() : value;
    }
  }
}
