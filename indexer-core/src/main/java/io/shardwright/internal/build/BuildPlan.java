package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.DocVersions;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.util.Optional;

/**
 * What all tasks of a build agree on.
 *
 * @param schema the declared fields
 * @param dynamicAnalyzer the analyzer of other fields; if empty, documents must have no others
 * @param shards the number of shards
 * @param duplicates what happens to records that share an id
 */
public record BuildPlan(
    Schema schema, Optional<String> dynamicAnalyzer, int shards, DuplicateRule duplicates) {

  /** Returns the version of the documents that the build writes. */
  public long version() {
    return duplicates instanceof DuplicateRule.Changes changes
        ? changes.version()
        : DocVersions.FIRST;
  }

  /** Returns whether a field takes several values as soon as a record has them. */
  boolean widens(Field field) {
    // A base without a schema has single-valued fields only because no record has had more.
    return duplicates instanceof DuplicateRule.Changes
        && dynamicAnalyzer.isPresent()
        && !field.name().equals(schema.idField());
  }
}
