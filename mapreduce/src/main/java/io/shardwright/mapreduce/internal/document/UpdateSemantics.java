package io.shardwright.mapreduce.internal.document;

import io.shardwright.internal.build.Change;
import io.shardwright.schema.InvalidDocumentException;
import java.util.Locale;

/** What a record's {@code _version_} means. */
public enum UpdateSemantics {
  /** Nothing: every change applies. */
  CLASSIC,
  /** Above 0, the version that the document must have. Otherwise there must be no document. */
  CONSISTENT,
  /** As in consistent semantics, except that 0, or none, sets no condition. */
  HYBRID;

  /**
   * Returns a record's change, given its version or 0.
   *
   * @throws InvalidDocumentException if it is a delete that could apply only to no document
   */
  Change change(boolean deletes, long version) {
    if (this == CLASSIC || (this == HYBRID && version == 0)) {
      return new Change(deletes, Change.ANY);
    }
    if (version > 0) {
      return new Change(deletes, version);
    }
    if (deletes) {
      throw new InvalidDocumentException(
          this == CONSISTENT
              ? "a delete needs the _version_ of its document in consistent semantics"
              : "a delete cannot have a negative _version_, which asks for an insert");
    }
    return new Change(false, Change.ABSENT);
  }

  /** Returns its name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
