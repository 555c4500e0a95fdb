package io.shardwright.mapreduce.internal.document;

import io.shardwright.mapreduce.internal.document.coerce.Notation;
import java.util.Optional;

/**
 * How records become documents.
 *
 * @param maxIdLength the longest id that a record may bring, in bytes
 * @param maxDistinctFields the most fields that an index may have beyond the declared ones
 * @param transform the class name of the user's transform
 * @param semantics how records change a base; absent if there is none
 */
public record RecordRules(
    IdPolicy ids,
    int maxIdLength,
    int maxDistinctFields,
    Notation notation,
    Optional<String> transform,
    Optional<UpdateSemantics> semantics) {

  /** Creates the rules of a build without a base. */
  public RecordRules(
      IdPolicy ids,
      int maxIdLength,
      int maxDistinctFields,
      Notation notation,
      Optional<String> transform) {
    this(ids, maxIdLength, maxDistinctFields, notation, transform, Optional.empty());
  }

  public RecordRules withIds(IdPolicy policy) {
    return new RecordRules(policy, maxIdLength, maxDistinctFields, notation, transform, semantics);
  }

  /** Returns these rules for changes, which have ids unless the user wants them generated. */
  public RecordRules forChanges(UpdateSemantics chosen) {
    IdPolicy policy = ids == IdPolicy.GENERATED ? ids : IdPolicy.REQUIRED;
    return new RecordRules(
        policy, maxIdLength, maxDistinctFields, notation, transform, Optional.of(chosen));
  }
}
