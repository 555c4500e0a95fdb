package io.shardwright.mapreduce.internal.input.format.json;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;

/** Reads an object from each line. A line belongs to the split in which it starts. */
final class JsonLinesReader implements FormatReader {
  private final FileContent content;
  private final ByteWindow window;
  private final SplitRange range;
  private final FlatObjectParser flat;
  private final JsonObjectParser general;
  private boolean withinLine;
  private boolean overran;

  JsonLinesReader(FileContent content, SplitRange range) throws IOException {
    this.content = content;
    this.range = range;
    window = range.openLines();
    flat = new FlatObjectParser(content.options());
    general = new JsonObjectParser(content.options());
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    overran = false;
    if (!findRecord()) {
      return false;
    }
    // The fast path also gives up where the window ends in the middle of the line.
    if (!readFlat(record) && !(!withinLine && loadRestOfLine() && readFlat(record))) {
      readGeneral(record);
    }
    return true;
  }

  @Override
  public long countRecords(byte[] text) {
    return ObjectFramer.countObjects(text);
  }

  @Override
  public boolean overranRecord() {
    return overran;
  }

  /** Returns whether there was more to load. */
  private boolean loadRestOfLine() throws IOException {
    int scanned = 0;
    boolean loaded = false;
    while (ByteSearch.findLineEndOr(
            window.bytes(), window.position() + scanned, window.limit(), '\n')
        == window.limit()) {
      scanned = window.limit() - window.position();
      if (scanned > content.options().maxRecordSize() || !window.fill()) {
        break;
      }
      loaded = true;
    }
    return loaded;
  }

  private boolean findRecord() throws IOException {
    while (withinLine || !range.isPast(window.offset())) {
      window.mark();
      int next = window.peek();
      if (next < 0) {
        return false;
      } else if (ByteSearch.isLineEnd(next)) {
        window.skipLineEnd();
        withinLine = false;
      } else if (next == ' ' || next == '\t' || next == 0x1E || next == 0x1A) {
        // RFC 7464 puts a record separator before each object, and DOS a 0x1A after the last.
        window.skip(1);
        withinLine = true;
      } else if (next == 0xEF && window.lookingAt(Utf8.BYTE_ORDER_MARK)) {
        window.skip(Utf8.BYTE_ORDER_MARK.length());
        withinLine = true;
      } else {
        return true;
      }
    }
    return false;
  }

  private boolean readFlat(InputRecord record) {
    byte[] bytes = window.bytes();
    int start = window.position();
    if (bytes[start] != '{') {
      return false;
    }
    record.start(window.offset(), 0);
    int after = flat.parse(bytes, start, window.limit(), record.document());
    if (after == FlatObjectParser.UNSUPPORTED
        || !ByteSearch.isLineEnd(bytes[after])
        || after - start > content.options().maxRecordSize()) {
      return false;
    }
    record.setOriginal(bytes, start, after);
    window.setPosition(after);
    withinLine = true;
    return true;
  }

  private void readGeneral(InputRecord record) throws IOException {
    withinLine = true;
    if (window.peek() == '{') {
      overran = ObjectFramer.advance(window, true);
      while (window.peek() == ' ' || window.peek() == '\t') {
        window.skip(1);
      }
    }
    if (window.peek() != '{') { // Else a second object follows, as after joining two files.
      window.advanceToLineEnd();
    }
    window.describe(record);
    content.checkRecord(window);
    general.parse(window.bytes(), window.recordStart(), window.position(), record);
  }
}
