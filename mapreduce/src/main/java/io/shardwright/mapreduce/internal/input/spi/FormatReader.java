package io.shardwright.mapreduce.internal.input.spi;

import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the records of one format from one file, or from a range of it. */
public interface FormatReader {
  /**
   * Fills the record, beginning with {@link InputRecord#start}.
   *
   * @return false at the end
   * @throws BadRecordException if this record is bad, or a {@link BadBlockException} if it may be
   *     many; the reader must already be past it
   * @throws IOException if nothing more can be read
   */
  boolean next(InputRecord record) throws IOException;

  /**
   * Returns how many records the text of the latest reject seems to hold. A missing bracket, quote
   * or tag can join many into one.
   */
  default long countRecords(byte[] text) {
    return 1;
  }

  /**
   * Returns whether the latest reject lacks its end, and may have taken in records that {@link
   * #countRecords} does not recognise.
   */
  default boolean overranRecord() {
    return false;
  }

  /** Puts one of this reader's positions into words, or returns null to have it named by line. */
  default @Nullable String describe(long offset, long index) {
    return null;
  }

  /** Returns what was detected beyond the format, as words that each follow a comma. */
  default String details() {
    return "";
  }

  /** Returns how many rows of text were skipped, unasked, on the way to a header. */
  default int titleRows() {
    return 0;
  }

  /** Returns the fields that the file's own schema declares, if it has one. */
  default Optional<FieldTypes> declaredTypes() {
    return Optional.empty();
  }
}
