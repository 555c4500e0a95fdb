package io.shardwright.internal.index.check;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.codec.stored.StoredFieldsReader;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Schema;
import io.shardwright.segment.Column;
import io.shardwright.segment.TermCursor;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** Decodes all of a segment. */
public final class SegmentChecker {
  private SegmentChecker() {}

  /** Fails with the first fault that it finds. */
  public static void check(Segment segment, Schema schema) throws IOException {
    segment.verifyChecksums();
    try {
      for (SegmentField field : segment.fields()) {
        if (!schema.field(field.name()).map(FieldLayout::of).equals(Optional.of(field.layout()))) {
          throw segment.damaged(
              "it indexes field '" + field.name() + "' in a way that the schema does not");
        }
        new FieldChecker(segment, field).check();
      }
      segment.versions(); // Reading them checks them.
      checkStored(segment, schema);
    } catch (RuntimeException e) {
      throw new CorruptIndexException(
          segment.input().description(), "it cannot be decoded (" + e + ")", e);
    }
  }

  private static void checkStored(Segment segment, Schema schema) throws IOException {
    SegmentField ids = segment.field(schema.idField());
    if (segment.maxDoc() == 0) {
      return;
    }
    if (ids == null
        || ids.dictionary().sumDocFreq() != segment.maxDoc()
        || ids.dictionary().docCount() != segment.maxDoc()) {
      throw segment.damaged("not every document has exactly one id");
    }
    StoredFieldsReader stored = segment.stored();
    Column ordinals = ids.column();
    TermCursor terms = ids.dictionary().cursor();
    for (int doc = 0; doc < segment.maxDoc(); doc++) {
      DocumentBuffer.Value id = stored.read(doc).find(schema.idField());
      ordinals.seek(doc);
      terms.seekOrdinal(ordinals.value(0));
      if (id == null
          || !Arrays.equals(
              id.bytes(),
              id.offset(),
              id.offset() + id.length(),
              terms.termBytes(),
              0,
              terms.termLength())) {
        throw segment.damaged(
            "document " + doc + " is stored under another id than it is indexed under");
      }
    }
  }
}
