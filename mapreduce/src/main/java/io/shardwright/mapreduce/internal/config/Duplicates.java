package io.shardwright.mapreduce.internal.config;

import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.internal.util.text.Suggestions;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.util.List;
import java.util.Optional;

/** Spells the rule on duplicates as the command line does. */
public final class Duplicates {
  private static final String HIGHEST = "highest:";

  private Duplicates() {}

  /**
   * Reads a rule.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static DuplicateRule parse(String text) {
    if (text.startsWith(HIGHEST) && text.length() > HIGHEST.length()) {
      return DuplicateRule.highest(text.substring(HIGHEST.length()));
    }
    return switch (text) {
      case "last" -> DuplicateRule.last();
      case "fail" -> DuplicateRule.fail();
      default ->
          throw new IllegalArgumentException(
              "--duplicates takes last, fail or highest:FIELD, not '" + text + "'.");
    };
  }

  /** Returns what {@link #parse} reads. */
  public static String format(DuplicateRule rule) {
    if (rule instanceof DuplicateRule.Highest highest) {
      return HIGHEST + highest.field();
    }
    return rule instanceof DuplicateRule.Fail ? "fail" : "last";
  }

  /** Returns why a rule cannot work with a schema: a misspelt field must not mean "last". */
  public static Optional<String> problem(DuplicateRule rule, Schema schema) {
    if (rule instanceof DuplicateRule.Highest highest && schema.field(highest.field()).isEmpty()) {
      List<String> names = schema.fields().stream().map(Field::name).toList();
      return Optional.of(
          "--duplicates names the field '%s', which the index does not have. %s"
              .formatted(highest.field(), Suggestions.sentence(highest.field(), names)));
    }
    return Optional.empty();
  }
}
