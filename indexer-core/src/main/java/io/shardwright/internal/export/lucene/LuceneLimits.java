package io.shardwright.internal.export.lucene;

import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.Schema;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What Lucene and Solr ask of a schema and of documents. This class loads without Lucene. */
public final class LuceneLimits {
  /** The field in which SolrCloud keeps a document's version. */
  public static final String VERSION_FIELD = "_version_";

  static final int MAX_TERM_BYTES = 32_766;

  /** With one of these in its schema, Solr takes all documents for nested ones. */
  private static final Set<String> NESTING = Set.of("_root_", "_nest_path_", "_nest_parent_");

  /** XML cannot hold these characters, and Solr replaces ${...} with no way to escape it. */
  private static final Pattern UNWRITABLE = Pattern.compile("[\\x00-\\x1F\\uFFFE\\uFFFF]|\\$\\{");

  private LuceneLimits() {}

  /** Fails unless Solr can take every field under its name. */
  public static void check(Schema schema) throws FormatLimitException {
    for (Field field : schema.fields()) {
      Optional<String> problem = problem(field);
      if (problem.isPresent()) {
        throw new FormatLimitException(
            "Lucene output cannot have the field '%s': %s. Leave it out of the schema, or rename it."
                .formatted(field.name().replaceAll("\\p{Cntrl}", "?"), problem.get()));
      }
    }
  }

  /**
   * Refuses a document with a value that is too long to be one term. What an analyzer makes of text
   * is known only when the shard is written.
   */
  public static void check(Schema schema, DocumentBuffer document) {
    for (int i = 0; i < document.size(); i++) {
      DocumentBuffer.Value value = document.get(i);
      if (value.length() > MAX_TERM_BYTES
          && schema.field(value.field()).filter(LuceneLimits::indexesWhole).isPresent()) {
        throw new InvalidDocumentException(tooLong(value.field(), value.length()));
      }
    }
  }

  static String tooLong(String field, int bytes) {
    return ("the field '%s' has a term of %s bytes, and Lucene takes at most %s; split it into"
            + " words with an analyzer, or set \"indexed\": false")
        .formatted(field, bytes, MAX_TERM_BYTES);
  }

  private static boolean indexesWhole(Field field) {
    return field.indexed() && !field.type().isNumeric() && field.analyzer().equals("keyword");
  }

  private static Optional<String> problem(Field field) {
    if (NESTING.contains(field.name())) {
      return Optional.of("Solr keeps that name for nested documents");
    }
    if (UNWRITABLE.matcher(field.name()).find()) {
      return Optional.of("a name in Solr's schema cannot hold '${' or a control character");
    }
    if (field.name().equals(VERSION_FIELD)
        && (field.type() != FieldType.LONG || field.multiValued() || !field.indexed())) {
      return Optional.of("Solr needs it to be an indexed long with one value");
    }
    return Optional.empty();
  }
}
