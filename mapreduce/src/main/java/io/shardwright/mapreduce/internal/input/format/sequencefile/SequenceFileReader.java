package io.shardwright.mapreduce.internal.input.format.sequencefile;

import io.shardwright.internal.util.bytes.Words;
import io.shardwright.mapreduce.internal.input.io.BlockBuffer;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;

/**
 * Reads from the first sync marker in a range to the first one after it. Hadoop's reader is not
 * used because it needs a native library for zstd, cannot read a compressed stream, allocates what
 * a damaged length says, and can take a truncation for the end.
 */
final class SequenceFileReader implements FormatReader {
  private static final int KEY_LENGTHS = 0;
  private static final int KEYS = 1;
  private static final int VALUE_LENGTHS = 2;
  private static final int VALUES = 3;

  private final InputOptions options;
  private final SequenceFileHeader header;
  private final SequenceFileClasses classes;
  private final KeyValueConverter converter;
  private final ByteWindow window;
  private final long end;
  private final BlockBuffer[] parts = new BlockBuffer[4];
  private final DataInputBuffer[] readers = new DataInputBuffer[4];
  private final DataInputBuffer lengths = new DataInputBuffer();
  private int count;
  private int index;

  SequenceFileReader(FileContent content, long start, long end) throws IOException {
    this.end = end;
    options = content.options();
    ByteWindow first = content.bytes(0, options.maxBlockSize());
    header = SequenceFileHeader.read(first);
    classes = new SequenceFileClasses(header, content.raw().conf());
    converter = new KeyValueConverter(options);
    Arrays.setAll(parts, part -> new BlockBuffer(options.maxBlockSize()));
    Arrays.setAll(readers, part -> new DataInputBuffer());
    window = start <= header.length() ? first : content.bytes(start, options.maxBlockSize());
    if (start > 0) {
      advanceToSync();
    }
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    while (index == count) {
      window.mark();
      if (window.peek() < 0) {
        return false;
      }
      if (window.lookingAt(header.sync())) {
        if (window.offset() >= end) {
          return false;
        }
        window.skip(header.sync().length());
      } else if (header.blocks()) {
        openBlock(record);
      } else {
        readRecord(record);
        return true;
      }
    }
    readFromBlock(record);
    return true;
  }

  private void readRecord(InputRecord record) throws IOException {
    boolean hasLengths = window.require(2 * Integer.BYTES);
    int length =
        hasLengths ? Integer.reverseBytes(Words.getInt(window.bytes(), window.position())) : -1;
    int keyLength =
        Integer.reverseBytes(Words.getInt(window.bytes(), window.position() + Integer.BYTES));
    long extent = 2L * Integer.BYTES + length;
    if (length == 0 || keyLength < 0 || keyLength > length || !take(extent)) {
      throw skipToSync(record, "record", 1, extent);
    }
    window.describe(record);
    byte[] bytes = window.bytes();
    int valueLength = length - keyLength;
    int valueStart = window.position() - valueLength;
    try {
      Writable key = classes.readKey(bytes, valueStart - keyLength, keyLength);
      if (!header.codec().isEmpty()) {
        classes.decompress(bytes, valueStart, valueLength, parts[VALUES]);
        convert(
            key, classes.readValue(parts[VALUES].bytes(), 0, parts[VALUES].length()), 0, record);
      } else {
        convert(key, classes.readValue(bytes, valueStart, valueLength), 0, record);
      }
    } catch (IOException e) {
      throw new BadRecordException(
          "the SequenceFile record is damaged: " + BadRecordException.describe(e));
    }
  }

  private void openBlock(InputRecord record) throws IOException {
    index = 0;
    count = 0;
    int records = takeLength();
    int[] starts = new int[parts.length];
    int[] sizes = new int[parts.length];
    for (int part = 0; part < parts.length; part++) {
      sizes[part] = takeLength();
      starts[part] = (int) (window.offset() - window.recordOffset());
      if (records <= 0 || sizes[part] < 0 || !take(sizes[part])) {
        throw skipToSync(
            record, "block", records, sizes[part] < 0 ? 0 : (long) starts[part] + sizes[part]);
      }
    }
    try {
      for (int part = 0; part < parts.length; part++) {
        classes.decompress(
            window.bytes(), window.recordStart() + starts[part], sizes[part], parts[part]);
        readers[part].reset(parts[part].bytes(), parts[part].length());
      }
    } catch (IOException | BadRecordException e) {
      window.describe(record);
      throw BadBlockException.of(
          "a SequenceFile block of "
              + records
              + " records cannot be decompressed: "
              + BadRecordException.describe(e),
          LostRecords.exactly(records));
    }
    count = records;
  }

  private void readFromBlock(InputRecord record) throws IOException {
    Writable key;
    Writable value;
    try {
      int keyLength = WritableUtils.readVInt(readers[KEY_LENGTHS]);
      key = classes.readKey(parts[KEYS].bytes(), takeFromPart(KEYS, keyLength), keyLength);
      int valueLength = WritableUtils.readVInt(readers[VALUE_LENGTHS]);
      value =
          classes.readValue(parts[VALUES].bytes(), takeFromPart(VALUES, valueLength), valueLength);
    } catch (IOException e) {
      throw rejectBlock(record, BadRecordException.describe(e), count - index);
    }
    if (index == count - 1 && readers[KEY_LENGTHS].available() > 0) {
      throw rejectBlock(record, "it has more records than it says", 1 + countKeysLeft());
    }
    convert(key, value, index++, record);
  }

  private BadBlockException rejectBlock(InputRecord record, String detail, int records) {
    window.describe(record, index);
    count = index;
    return BadBlockException.of(
        "the rest of the SequenceFile block cannot be read: " + detail,
        LostRecords.exactly(records));
  }

  private int countKeysLeft() {
    byte[] bytes = parts[KEY_LENGTHS].bytes();
    int keys = 0;
    for (int at = readers[KEY_LENGTHS].getPosition();
        at < parts[KEY_LENGTHS].length();
        at += WritableUtils.decodeVIntSize(bytes[at])) {
      keys++;
    }
    return keys;
  }

  private void convert(Writable key, Writable value, int place, InputRecord record) {
    record.start(window.recordOffset(), place);
    converter.convert(key, value, record);
  }

  private int takeFromPart(int part, int length) throws IOException {
    int start = readers[part].getPosition();
    if (length < 0 || readers[part].skipBytes(length) != length) {
      throw new EOFException();
    }
    return start;
  }

  /** Reads one of Hadoop's variable-length numbers, or returns -1. */
  private int takeLength() throws IOException {
    int size = window.peek() < 0 ? 0 : WritableUtils.decodeVIntSize((byte) window.peek());
    if (size == 0 || !take(size)) {
      return -1;
    }
    lengths.reset(window.bytes(), window.position() - size, size);
    return (int) Math.max(-1, Math.min(WritableUtils.readVLong(lengths), Integer.MAX_VALUE));
  }

  /** Moves past some bytes, unless they are too many or a damaged length would cross a marker. */
  private boolean take(long length) throws IOException {
    if (window.offset() - window.recordOffset() + length > options.maxBlockSize()
        || !window.require((int) length)) {
      return false;
    }
    window.require((int) length + header.sync().length());
    byte[] bytes = window.bytes();
    int after = window.position() + (int) length;
    for (int at = ByteSearch.find(bytes, window.position(), after, 0xFF);
        at < after;
        at = ByteSearch.find(bytes, at + 1, after, 0xFF)) {
      if (ByteSearch.startsWith(bytes, at, window.limit(), header.sync())) {
        return false;
      }
    }
    window.setPosition(after);
    return true;
  }

  /**
   * Skips a unit that says it has some records and reaches at least so far. The count holds for a
   * block that is only too large or that the file's end cuts off, and for a record that is all that
   * is skipped.
   */
  private BadBlockException skipToSync(InputRecord record, String unit, int records, long extent)
      throws IOException {
    advanceToSync();
    window.describe(record);
    long skipped = window.offset() - window.recordOffset();
    String reason = "a SequenceFile " + unit + " is truncated, damaged or over --max-record-size";
    boolean tooLarge = extent > options.maxBlockSize();
    boolean counted =
        header.blocks()
            ? (tooLarge ? skipped >= extent : window.peek() < 0 && skipped < extent)
            : skipped == extent;
    return counted && records > 0
        ? BadBlockException.of(reason, LostRecords.exactly(records))
        : BadBlockException.ofBytes(reason, skipped);
  }

  private void advanceToSync() throws IOException {
    while (window.advanceTo(0xFF) && !window.lookingAt(header.sync())) {
      window.skip(1);
    }
  }

  @Override
  public String describe(long offset, long index) {
    return header.blocks()
        ? "record " + (index + 1) + " of the block at byte " + offset
        : "byte " + offset;
  }
}
