package io.shardwright.mapreduce.internal.input;

import io.shardwright.internal.fs.Locations;
import io.shardwright.internal.util.Errors;
import io.shardwright.mapreduce.internal.input.DocumentSplit.Piece;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.LineCounter;
import io.shardwright.mapreduce.internal.input.io.RawFile;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.Format;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import io.shardwright.mapreduce.internal.input.record.RecordSource;
import io.shardwright.schema.InvalidDocumentException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads a range of one file in its format, and turns whatever is wrong with it into rejects. */
final class PieceReader implements Closeable {
  private final Piece piece;
  private final FileContent content;
  private final InputRecord record;
  private final LineCounter lines;
  private final LossEstimator losses;
  private final boolean beingWritten;
  private @Nullable RecordSource source;
  private @Nullable SplitRange range;
  private long lastOffset = -1;
  private long lastIndex;
  private long recordsRead;
  private boolean rejected;
  private boolean ended;

  PieceReader(Piece piece, Configuration conf, InputOptions options, InputRecord record) {
    this.piece = piece;
    this.record = record;
    content = new FileContent(new RawFile(piece.file(), conf), options);
    lines = new LineCounter(content);
    losses = new LossEstimator(content);
    beingWritten = piece.file().version().beingWritten();
  }

  boolean next() throws IOException {
    if (ended) {
      return false;
    }
    try {
      if (!readOrReject()) {
        ended = true;
        content.stored().verify();
        return false;
      }
    } catch (RuntimeException e) {
      content.stored().verify();
      throw InputException.ofBug(piece.file().path(), e);
    } catch (OutOfMemoryError e) {
      content.stored().verify();
      throw outOfMemory(e);
    }
    lastOffset = record.offset();
    lastIndex = record.index();
    if (range != null) {
      range.settle(record);
    }
    return true;
  }

  private boolean readOrReject() throws IOException {
    try {
      if (source == null) {
        source = open();
      }
      return read(source);
    } catch (InputException e) {
      throw e;
    } catch (IOException | BadRecordException e) {
      content.stored().checkHealthy();
      ended = true;
      rejectTheRest(e);
      content.stored().verify();
      if (beingWritten && e instanceof IOException) {
        throw InputChangedException.ofUnfinished(piece.file().path());
      }
      return true;
    }
  }

  private RecordSource open() throws IOException {
    record.begin(piece.file(), Format.UNKNOWN);
    record.setLocator((offset, index) -> "the start of the file");
    content.inspect();
    Format format = FormatDetector.detect(content);
    record.begin(piece.file(), format);
    // Offsets in decompressed or decoded text go beyond the file's length.
    long end = piece.end() == piece.file().length() ? Long.MAX_VALUE : piece.end();
    SplitRange part = new SplitRange(content, piece.start(), end);
    range = part;
    RecordSource opened = Formats.open(format, content, part);
    record.setDetection(Formats.describe(format, content, opened));
    record.setLocator(
        (offset, index) ->
            part.hasTextOffsets()
                ? Objects.requireNonNullElseGet(
                    opened.describe(offset, index), () -> lines.describe(lastOffset))
                : "byte " + index + " of the bzip2 block at byte " + offset);
    return opened;
  }

  private boolean read(RecordSource from) throws IOException {
    try {
      if (!from.next(record)) {
        return false;
      }
      record.finish();
      recordsRead++;
      if (beingWritten && lacksLineEnd()) {
        throw InputChangedException.ofUnfinished(piece.file().path());
      }
    } catch (BadRecordException | InvalidDocumentException e) {
      reject(e, from);
    }
    return true;
  }

  /** Returns whether a record that has no closing mark ends with the file, and within a line. */
  private boolean lacksLineEnd() {
    return switch (record.format()) {
      case CSV, TSV, LINE_DOCUMENTS, TEXT, HTML ->
          content
              .window()
              .filter(ByteWindow::isAtEnd)
              .filter(
                  text -> text.limit() > 0 && !ByteSearch.isLineEnd(text.bytes()[text.limit() - 1]))
              .isPresent();
      default -> false;
    };
  }

  /** In the formats with blocks, a record that is rejected by itself was whole. */
  private boolean isCutOff(RuntimeException fault) {
    boolean blocks = record.format() == Format.AVRO || record.format() == Format.SEQUENCE_FILE;
    return (!blocks || fault instanceof BadBlockException)
        && content.window().filter(ByteWindow::isAtEnd).isPresent();
  }

  private void reject(RuntimeException fault, RecordSource from) throws IOException {
    content.stored().checkHealthy();
    if (!rejected) {
      // A task may stop at its first rejects, and must not blame the records of a changed file.
      content.stored().verify();
      rejected = true;
    }
    if (beingWritten && isCutOff(fault)) {
      throw InputChangedException.ofUnfinished(piece.file().path());
    }
    String reason = String.valueOf(fault.getMessage());
    Optional<LostRecords> loss = losses.ofReject(fault, from, record);
    loss.ifPresentOrElse(some -> record.reject(reason, some), () -> record.reject(reason));
    recordsRead += loss.map(LostRecords::records).orElse(1L);
  }

  /** This is no reject: which records an index has must not depend on the heap. */
  private InputException outOfMemory(OutOfMemoryError failure) {
    // Parquet's library and users' Writables allocate what a length in the file says.
    boolean trusting = record.format() == Format.PARQUET || record.format() == Format.SEQUENCE_FILE;
    return new InputException(
        "Cannot read %s: %s%s"
            .formatted(
                Locations.describe(piece.file().path()),
                Errors.describe(failure),
                trusting ? " If no heap is enough, the file is damaged." : ""),
        failure);
  }

  private void rejectTheRest(Exception failure) throws IOException {
    String detail = BadRecordException.describe(failure);
    String kind = record.format() == Format.UNKNOWN ? "" : record.format().label() + " ";
    kind = content.isCompressed() ? content.compression().label() + "-compressed " + kind : kind;
    LostRecords loss = estimateRest(failure);
    if (source == null) {
      record.setDetection(Detection.UNREADABLE);
      record.start(piece.start(), 0);
      record.setOriginal(content.head(), 0, content.head().length);
      record.reject(
          failure instanceof BadRecordException
              ? String.valueOf(failure.getMessage())
              : "the "
                  + kind
                  + "file is truncated or damaged, and none of it can be read: "
                  + detail,
          loss);
      return;
    }
    Optional<ByteWindow> window = content.window().filter(open -> open.recordOffset() > lastOffset);
    if (window.isPresent()) {
      window.get().setPosition(window.get().limit());
      window.get().describe(record);
    } else {
      record.start(Math.max(0, lastOffset), lastOffset < 0 ? 0 : lastIndex + 1);
    }
    record.reject(
        "the "
            + kind
            + "file is truncated or damaged, and the rest of it cannot be read: "
            + detail,
        loss);
  }

  private LostRecords estimateRest(Exception failure) throws IOException {
    if (failure instanceof BadBlockException block) {
      return block.loss(bytes -> LostRecords.estimate(bytes, 0, 0));
    }
    return range == null
        ? losses.ofFile(record.format())
        : losses.ofRest(record.format(), range, recordsRead);
  }

  long length() {
    return piece.length();
  }

  long bytesRead() {
    return Math.max(0, Math.min(content.stored().position(), piece.end()) - piece.start());
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}
