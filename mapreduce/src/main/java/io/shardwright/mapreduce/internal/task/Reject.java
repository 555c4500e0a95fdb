package io.shardwright.mapreduce.internal.task;

import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * A record that is set aside.
 *
 * @param content the record as it was read
 * @param type the error, if the record was a change
 * @param ownReference the part reference that the record brought
 */
record Reject(
    String file,
    String position,
    long offset,
    String reason,
    ByteBuffer content,
    Optional<PartialError> type,
    Optional<String> ownReference) {

  static Reject of(InputRecord record, String reason) {
    return new Reject(
        RecordIndexer.fileName(record),
        record.position(),
        record.offset(),
        reason,
        ByteBuffer.wrap(record.original()),
        Optional.empty(),
        Optional.empty());
  }

  /** Returns this record as a change that has a reference. */
  Reject withReference(Optional<String> reference) {
    return new Reject(file, position, offset, reason, content, type, reference);
  }

  Reject asPartialError(PartialError error, String why) {
    return new Reject(file, position, offset, why, content, Optional.of(error), ownReference);
  }

  /** Returns the user's part reference, and otherwise the file and the position. */
  String partReference() {
    return ownReference.orElse(place());
  }

  /** Returns one line for the user. */
  String describe() {
    String part = ownReference.map(name -> " in part " + Quotes.of(name)).orElse("");
    String error = type.map(some -> some.label() + part + ": ").orElse("");
    return Quotes.printable(place()) + ": " + error + Quotes.printable(reason);
  }

  private String place() {
    return file + ", " + position;
  }
}
