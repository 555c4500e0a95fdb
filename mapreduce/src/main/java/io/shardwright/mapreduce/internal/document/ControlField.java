package io.shardwright.mapreduce.internal.document;

import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.util.Optional;
import java.util.stream.Stream;

/** The names by which a record says what it does to a base. Only a schema makes them fields. */
public enum ControlField {
  DELETE(InputRecord.DELETE),
  VERSION(InputRecord.VERSION),
  PART_REFERENCE(InputRecord.PART_REFERENCE);

  private final String field;

  ControlField(String field) {
    this.field = field;
  }

  /** Returns the control that a name is reserved for. */
  public static Optional<ControlField> named(String name) {
    return Stream.of(values()).filter(control -> control.field.equals(name)).findAny();
  }

  String field() {
    return field;
  }
}
