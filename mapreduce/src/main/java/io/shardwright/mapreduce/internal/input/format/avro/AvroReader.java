package io.shardwright.mapreduce.internal.input.format.avro;

import io.shardwright.mapreduce.internal.input.io.BlockBuffer;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.Optional;

/**
 * Reads the blocks that start in a range. After a damaged block it goes on at the next sync marker,
 * which is also where a split would start, so damage costs the same records at any split size.
 */
final class AvroReader implements FormatReader {
  private static final int MAX_BLOCK_HEADER_SIZE = 20;

  private final AvroHeader header;
  private final ByteWindow window;
  private final long end;
  private final int maxBlockSize;
  private final AvroCodec codec;
  private final AvroCursor cursor = new AvroCursor();
  private final AvroDecoder decoder;
  private int blockSize;
  private long count;
  private long index;

  AvroReader(FileContent content, long start, long end) throws IOException {
    this.end = end;
    maxBlockSize = content.options().maxBlockSize();
    ByteWindow first =
        content.bytes(0, maxBlockSize + MAX_BLOCK_HEADER_SIZE + AvroHeader.SYNC_SIZE);
    header = AvroHeader.read(first);
    codec = new AvroCodec(header.codec(), maxBlockSize);
    decoder = new AvroDecoder(header.schema(), content.options(), cursor);
    if (start <= header.length()) {
      window = first;
    } else {
      window =
          content.bytes(
              start - AvroHeader.SYNC_SIZE,
              maxBlockSize + MAX_BLOCK_HEADER_SIZE + AvroHeader.SYNC_SIZE);
      window.advancePast(header.sync());
    }
  }

  @Override
  public Optional<FieldTypes> declaredTypes() {
    return Optional.of(header.declaredTypes());
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    while (index == count) {
      if (cursor.remaining() > 0) {
        LostRecords rest =
            LostRecords.estimate(cursor.remaining(), count, blockSize - cursor.remaining());
        throw rejectBlock(
            record, "the Avro block has more data than its count of records says", rest);
      }
      window.mark();
      if (window.offset() >= end || window.peek() < 0) {
        return false;
      }
      openBlock(record);
    }
    record.start(window.recordOffset(), index);
    try {
      index++;
      decoder.read(record);
      return true;
    } catch (IOException e) {
      index--;
      throw rejectBlock(
          record,
          "the last "
              + (count - index)
              + " of the Avro block's "
              + count
              + " records cannot be read: "
              + BadRecordException.describe(e),
          LostRecords.exactly(count - index));
    }
  }

  private void openBlock(InputRecord record) throws IOException {
    index = 0;
    count = 0;
    window.require(MAX_BLOCK_HEADER_SIZE);
    cursor.reset(window.bytes(), window.position(), window.limit());
    int records;
    int size;
    try {
      records = cursor.readBelow(maxBlockSize);
      size = cursor.readLength();
    } catch (IOException e) {
      throw skipToSync(record, "an Avro block's header is damaged or cut off", 0, 0);
    }
    int headerSize = cursor.position() - window.position();
    String block = "an Avro block of " + records + " records";
    long extent = (long) headerSize + size + AvroHeader.SYNC_SIZE;
    if (size > maxBlockSize) {
      throw skipToSync(
          record,
          block + " cannot be read: " + BlockBuffer.tooLarge(maxBlockSize).getMessage(),
          records,
          extent);
    }
    if (!window.require(headerSize + size + AvroHeader.SYNC_SIZE)) {
      throw skipToSync(
          record,
          "the file is truncated or damaged: " + block + " runs past its end",
          records,
          extent);
    }
    int data = window.position() + headerSize;
    if (!ByteSearch.startsWith(window.bytes(), data + size, window.limit(), header.sync())) {
      throw skipToSync(record, block + " is damaged: its sync marker is missing", records, extent);
    }
    window.skip(headerSize + size + AvroHeader.SYNC_SIZE);
    try {
      codec.open(window.bytes(), data, size, cursor);
    } catch (IOException | BadRecordException e) {
      throw rejectBlock(
          record,
          block + " cannot be decompressed: " + BadRecordException.describe(e),
          LostRecords.exactly(records));
    }
    blockSize = cursor.remaining();
    count = records;
  }

  /** A block's count holds if no more is skipped than the extent that its header gives. */
  private BadBlockException skipToSync(InputRecord record, String reason, int records, long extent)
      throws IOException {
    boolean found = window.advancePast(header.sync());
    long skipped = window.offset() - window.recordOffset();
    if (found ? skipped == extent : skipped <= extent) {
      return rejectBlock(record, reason, LostRecords.exactly(records));
    }
    leaveBlock(record);
    return BadBlockException.ofBytes(reason, skipped);
  }

  private BadBlockException rejectBlock(InputRecord record, String reason, LostRecords loss) {
    leaveBlock(record);
    return BadBlockException.of(reason, loss);
  }

  private void leaveBlock(InputRecord record) {
    window.describe(record, index);
    count = index;
    cursor.reset(window.bytes(), 0, 0);
  }

  @Override
  public String describe(long offset, long index) {
    return "record " + (index + 1) + " of the block at byte " + offset;
  }
}
