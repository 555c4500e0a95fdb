package io.shardwright.mapreduce.internal.input.format.json;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;

/** Reads the objects of an array, or objects that follow one another, in any layout. */
final class JsonReader implements FormatReader {
  private final FileContent content;
  private final ByteWindow window;
  private final FlatObjectParser flat;
  private final JsonObjectParser general;
  private boolean inArray;
  private boolean overran;

  JsonReader(FileContent content) throws IOException {
    this.content = content;
    window = content.text(0);
    flat = new FlatObjectParser(content.options());
    general = new JsonObjectParser(content.options());
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    overran = false;
    int next = findValue();
    if (next < 0) {
      if (!inArray) {
        return false;
      }
      inArray = false;
      window.describe(record);
      throw new BadRecordException("the file is truncated: its JSON array has no closing bracket");
    }
    if (next == '{' && readFlat(record)) {
      return true;
    }
    if (next == '{' || next == '[') {
      overran = ObjectFramer.advance(window, false);
    } else {
      skipOther();
    }
    window.describe(record);
    content.checkRecord(window);
    general.parse(window.bytes(), window.recordStart(), window.position(), record);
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

  private int findValue() throws IOException {
    while (true) {
      int next = window.markAfterWhitespace();
      if (next == (inArray ? ']' : '[')) {
        inArray = !inArray;
      } else if (next != ',' && next != 0x1E && next != 0x1A) {
        return next;
      }
      window.skip(1);
    }
  }

  private boolean readFlat(InputRecord record) {
    record.start(window.offset(), 0);
    int start = window.position();
    int after = flat.parse(window.bytes(), start, window.limit(), record.document());
    if (after == FlatObjectParser.UNSUPPORTED
        || after - start > content.options().maxRecordSize()) {
      return false;
    }
    window.setPosition(after);
    record.setOriginal(window.bytes(), start, after);
    return true;
  }

  /** Takes all up to the next object, or the array's end, as one bad record. */
  private void skipOther() throws IOException {
    int previous = 0;
    for (int next = window.peek(); next >= 0; next = window.peek()) {
      if ((next == '{' || (next == '[' && !inArray)) && previous != ':') {
        return;
      }
      if (next == '{' || next == '[') {
        overran |= ObjectFramer.advance(window, false);
      } else if (next == ']' && inArray) {
        return;
      } else {
        window.skip(1);
      }
      previous = ByteSearch.isWhitespace(next) ? previous : next;
    }
  }
}
