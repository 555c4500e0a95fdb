package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentField;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.segment.Column;
import io.shardwright.segment.TermCursor;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hidden field in which a mapper tells the reducer what the duplicate rule needs to know of a
 * record. That is its {@link OrderingKey}, its {@link Origin} or its {@link Change}. The final
 * merge drops the field.
 */
final class RecordMetadata {
  static final Field FIELD =
      Field.of("\0tiebreak", FieldType.BINARY).withIndexed(true).withStored(false);

  private RecordMetadata() {}

  /** Returns a schema's fields and this one. */
  static List<Field> addedTo(Schema schema) {
    return Stream.concat(schema.fields().stream(), Stream.of(FIELD)).toList();
  }

  /** Returns a record's value of the field, or null if the rule needs none. */
  static byte @Nullable [] valueOf(
      BuildPlan plan, DocumentBuffer document, int file, long position) {
    if (plan.duplicates() instanceof DuplicateRule.Highest highest) {
      boolean keyword =
          plan.schema()
              .field(highest.field())
              .filter(field -> field.type() == FieldType.KEYWORD)
              .isPresent();
      return OrderingKey.of(document, highest.field(), keyword);
    }
    return plan.duplicates() instanceof DuplicateRule.Fail
        ? new Origin(file, position).toBytes()
        : null;
  }

  /** Reads the field in one segment. */
  static final class Reader {
    private final Column column;
    private final TermCursor terms;

    Reader(Segment segment) throws IOException {
      SegmentField field = segment.field(FIELD.name(), FIELD.type());
      if (field == null) {
        throw segment.damaged("it was not built for this rule on duplicates");
      }
      column = field.column();
      terms = field.dictionary().cursor();
    }

    byte[] get(int doc) throws IOException {
      column.seek(doc);
      terms.seekOrdinal(column.value(0));
      return terms.term();
    }
  }
}
