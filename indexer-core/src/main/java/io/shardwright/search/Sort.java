package io.shardwright.search;

import io.shardwright.internal.search.values.ColumnField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An order of hits. Each key decides where those before it tie; the order of the index decides
 * last, and alone if there are no keys.
 */
public record Sort(List<Key> keys) {
  /**
   * One thing to sort by. Of a document's several values, the one that sorts first counts. Keywords
   * sort by code point.
   *
   * @param field an indexed field that is not text, or null for the score
   * @param descending whether the largest value comes first
   * @param missingFirst whether documents without a value come first; they come last otherwise
   */
  public record Key(@Nullable String field, boolean descending, boolean missingFirst) {
    /** Returns a key that puts a field's smallest value first. */
    public static Key ascending(String field) {
      return new Key(field, false, false);
    }

    /** Returns a key that puts a field's largest value first. */
    public static Key descending(String field) {
      return new Key(field, true, false);
    }

    /** Returns a key that puts the highest score first. */
    public static Key score() {
      return new Key(null, true, false);
    }

    /** Returns a copy that puts documents without a value first. */
    public Key withMissingFirst() {
      return new Key(field, descending, true);
    }
  }

  /** Copies the keys. */
  public Sort {
    keys = List.copyOf(keys);
  }

  /** Returns the order of some keys. */
  public static Sort by(Key... keys) {
    return new Sort(List.of(keys));
  }

  /**
   * Reads keys between commas, as in {@code year:desc,title,_score}. A key is {@code
   * FIELD[:asc|:desc][:missing-first|:missing-last]}. Fields ascend by default, and {@code _score}
   * descends.
   *
   * @throws IllegalArgumentException if a key names nothing
   */
  public static Sort parse(String specification) {
    List<Key> keys = new ArrayList<>();
    for (String part : specification.split(",", -1)) {
      StringBuilder key = new StringBuilder(part.strip());
      boolean missingFirst = !strip(key, ":missing-last") && strip(key, ":missing-first");
      boolean ascending = strip(key, ":asc");
      boolean descending = !ascending && strip(key, ":desc");
      String field = key.toString();
      if (field.isEmpty()) {
        throw new IllegalArgumentException(
            "The order '"
                + specification
                + "' has a key without a field; write it like year:desc,title");
      }
      keys.add(
          field.equals("_score")
              ? new Key(null, !ascending, false)
              : new Key(field, descending, missingFirst));
    }
    return new Sort(keys);
  }

  /**
   * Compares two hits that were found in this order, even by different searchers. It returns 0 if
   * no key tells them apart.
   */
  public int compare(Hit a, Hit b) {
    for (int i = 0; i < keys.size(); i++) {
      Key key = keys.get(i);
      int direction = key.descending() ? -1 : 1;
      int order;
      if (key.field() == null) {
        order = direction * Float.compare(a.score(), b.score());
      } else {
        Optional<Object> left = a.sortValues().get(i);
        Optional<Object> right = b.sortValues().get(i);
        order =
            left.isPresent() && right.isPresent()
                ? direction * ColumnField.compare(left.get(), right.get())
                : Boolean.compare(left.isEmpty(), right.isEmpty()) * (key.missingFirst() ? -1 : 1);
      }
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private static boolean strip(StringBuilder text, String suffix) {
    boolean found = text.toString().endsWith(suffix);
    if (found) {
      text.setLength(text.length() - suffix.length());
    }
    return found;
  }
}
