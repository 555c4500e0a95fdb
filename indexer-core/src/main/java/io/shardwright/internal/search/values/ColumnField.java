package io.shardwright.internal.search.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SortKeys;
import io.shardwright.segment.TermCursor;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A field that has a column. A value takes three forms: a long in one segment's column, a term
 * whose bytes order the same way in every segment, and the object that users see.
 */
public record ColumnField(String name, FieldType type) {
  /**
   * Looks a field up.
   *
   * @param verb what the user wants to do by it, for the message if that is impossible
   */
  public static ColumnField of(Schema schema, String name, String verb) {
    Optional<Field> field = schema.field(name);
    if (field.filter(ColumnField::hasColumn).isPresent()) {
      return new ColumnField(name, field.get().type());
    }
    String reason =
        field
            .map(found -> found.indexed() ? "it is a text field" : "it is not indexed")
            .orElse("the index has no such field");
    String usable =
        schema.fields().stream()
            .filter(ColumnField::hasColumn)
            .map(Field::name)
            .collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "Cannot " + verb + " by '" + name + "': " + reason + "; use one of " + usable);
  }

  private static boolean hasColumn(Field field) {
    return FieldLayout.of(field).hasColumn();
  }

  /** Returns the term of a column's value, given a cursor on the same segment's dictionary. */
  public byte[] term(long value, TermCursor dictionary) throws IOException {
    if (type.isNumeric()) {
      return SortKeys.toTerm(value);
    }
    dictionary.seekOrdinal(value);
    return dictionary.term();
  }

  /** Returns the String, byte array, Long, Double, Instant or Boolean that a term stands for. */
  public Object toObject(byte[] term) {
    if (type.isNumeric()) {
      return SortKeys.toValue(type, SortKeys.ofTerm(term));
    }
    return type == FieldType.KEYWORD ? new String(term, UTF_8) : term;
  }

  /** Orders two results of {@link #toObject} as their terms are ordered. */
  public static int compare(Object left, Object right) {
    if (left instanceof String a && right instanceof String b) {
      return compareCodePoints(a, b);
    } else if (left instanceof Long a && right instanceof Long b) {
      return a.compareTo(b);
    } else if (left instanceof Double a && right instanceof Double b) {
      return a.compareTo(b);
    } else if (left instanceof Instant a && right instanceof Instant b) {
      return a.compareTo(b);
    } else if (left instanceof Boolean a && right instanceof Boolean b) {
      return a.compareTo(b);
    } else if (left instanceof byte[] a && right instanceof byte[] b) {
      return Arrays.compareUnsigned(a, b);
    }
    throw new IllegalStateException("Two shards gave values of different types for one field");
  }

  /** Code points order as UTF-8 does, while Java's chars do not. */
  private static int compareCodePoints(String a, String b) {
    for (int i = 0, end = Math.min(a.length(), b.length()); i < end; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  /** The inverse of {@link #toObject}. */
  public byte[] toTerm(Object value) {
    if (type == FieldType.KEYWORD && value instanceof String text) {
      return text.getBytes(UTF_8);
    } else if (type == FieldType.BINARY && value instanceof byte[] bytes) {
      return bytes;
    } else if (type == FieldType.LONG && value instanceof Long number) {
      return SortKeys.toTerm(number);
    } else if (type == FieldType.DOUBLE && value instanceof Double number) {
      return SortKeys.toTerm(SortKeys.ofDouble(number));
    } else if (type == FieldType.DATE && value instanceof Instant instant) {
      return SortKeys.toTerm(instant.toEpochMilli());
    } else if (type == FieldType.BOOLEAN && value instanceof Boolean truth) {
      return SortKeys.toTerm(truth ? 1 : 0);
    }
    throw new IllegalArgumentException(
        "The "
            + type.label()
            + " field '"
            + name
            + "' has no "
            + value.getClass().getSimpleName()
            + " values");
  }
}
