package io.shardwright.mapreduce.internal.input.files;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.mapreduce.internal.input.format.FileFormats;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.FileRange;
import io.shardwright.mapreduce.internal.input.io.LineCounter;
import io.shardwright.mapreduce.internal.input.io.RawFile;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileFormat.Trait;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import io.shardwright.schema.InvalidDocumentException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads a range of one file in its format, and turns whatever is wrong with it into rejects. */
final class FileRangeReader implements Closeable {
  private final FileRange range;
  private final FileContent content;
  private final InputRecord record;
  private final LineCounter lines;
  private final LossEstimator losses;
  private final boolean beingWritten;
  private @Nullable FormatReader reader;
  private @Nullable SplitRange splitRange;
  private FileFormat format = FileFormats.UNKNOWN;
  private long lastOffset = -1;
  private long lastIndex;
  private long recordsRead;
  private boolean rejected;
  private boolean ended;

  FileRangeReader(FileRange range, Configuration conf, InputOptions options, InputRecord record) {
    this.range = range;
    this.record = record;
    content = new FileContent(new RawFile(range.file(), conf), options);
    lines = new LineCounter(content);
    losses = new LossEstimator(content);
    beingWritten = range.file().version().beingWritten();
  }

  boolean next() throws IOException {
    if (ended) {
      return false;
    }
    try {
      if (!readOrReject()) {
        ended = true;
        content.raw().verify();
        return false;
      }
    } catch (RuntimeException e) {
      content.raw().verify();
      throw InputException.ofBug(range.file().path(), e);
    } catch (OutOfMemoryError e) {
      content.raw().verify();
      throw outOfMemory(e);
    }
    lastOffset = record.offset();
    lastIndex = record.index();
    if (splitRange != null) {
      splitRange.setBlockPosition(record);
    }
    return true;
  }

  private boolean readOrReject() throws IOException {
    try {
      if (reader == null) {
        reader = open();
      }
      return read(reader);
    } catch (InputException e) {
      throw e;
    } catch (IOException | BadRecordException e) {
      content.raw().throwIfFailed();
      ended = true;
      rejectTheRest(e);
      content.raw().verify();
      if (beingWritten && e instanceof IOException) {
        throw InputChangedException.ofUnfinished(range.file().path());
      }
      return true;
    }
  }

  private FormatReader open() throws IOException {
    record.begin(range.file(), Detection.UNREADABLE, (offset, index) -> "the start of the file");
    content.inspect();
    format = FileFormats.of(content);
    // Offsets in decompressed or decoded text go beyond the file's length.
    long end = range.end() == range.file().length() ? Long.MAX_VALUE : range.end();
    SplitRange part = new SplitRange(content, range.start(), end);
    splitRange = part;
    FormatReader opened = FileFormats.open(format, content, part);
    record.begin(
        range.file(),
        format.describe(content, opened),
        (offset, index) ->
            part.hasTextOffsets()
                ? Objects.requireNonNullElseGet(
                    opened.describe(offset, index), () -> lines.describe(lastOffset))
                : "byte " + index + " of the bzip2 block at byte " + offset);
    return opened;
  }

  private boolean read(FormatReader from) throws IOException {
    try {
      if (!from.next(record)) {
        return false;
      }
      record.finish();
      recordsRead++;
      if (beingWritten && lacksLineEnd()) {
        throw InputChangedException.ofUnfinished(range.file().path());
      }
    } catch (BadRecordException | InvalidDocumentException e) {
      reject(e, from);
    }
    return true;
  }

  /** Returns whether a record that has no closing mark ends with the file, and within a line. */
  private boolean lacksLineEnd() {
    return (format.has(Trait.LINE_RECORDS) || format.has(Trait.WHOLE_FILE))
        && content
            .window()
            .filter(ByteWindow::isAtEnd)
            .filter(
                text -> text.limit() > 0 && !ByteSearch.isLineEnd(text.bytes()[text.limit() - 1]))
            .isPresent();
  }

  /** In the formats with blocks, a record that is rejected by itself was whole. */
  private boolean isCutOff(RuntimeException failure) {
    return (!format.has(Trait.BLOCKS) || failure instanceof BadBlockException)
        && content.window().filter(ByteWindow::isAtEnd).isPresent();
  }

  private void reject(RuntimeException failure, FormatReader from) throws IOException {
    content.raw().throwIfFailed();
    if (!rejected) {
      // A task may stop at its first rejects, and must not blame the records of a changed file.
      content.raw().verify();
      rejected = true;
    }
    if (beingWritten && isCutOff(failure)) {
      throw InputChangedException.ofUnfinished(range.file().path());
    }
    String reason = String.valueOf(failure.getMessage());
    Optional<LostRecords> loss = losses.ofReject(format, failure, from, record);
    loss.ifPresentOrElse(some -> record.reject(reason, some), () -> record.reject(reason));
    recordsRead += loss.map(LostRecords::records).orElse(1L);
  }

  /** This is no reject: which records an index has must not depend on the heap. */
  private InputException outOfMemory(OutOfMemoryError failure) {
    return new InputException(
        ("Cannot read %s: Out of memory (%s). Raise -Xmx in JAVA_OPTS or HADOOP_CLIENT_OPTS or, on"
                + " a cluster, mapreduce.map.memory.mb.%s")
            .formatted(
                Locations.describe(range.file().path()),
                failure.getMessage(),
                format.has(Trait.UNCHECKED_LENGTHS)
                    ? " If no heap is enough, the file is damaged."
                    : ""),
        failure);
  }

  private void rejectTheRest(Exception failure) throws IOException {
    String detail = BadRecordException.describe(failure);
    String kind = format.equals(FileFormats.UNKNOWN) ? "" : format.name() + " ";
    kind = content.isCompressed() ? content.compression().label() + "-compressed " + kind : kind;
    LostRecords loss = estimateRest(failure);
    if (reader == null) {

      record.start(range.start(), 0);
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
    return splitRange == null
        ? losses.ofFile(format)
        : losses.ofRest(format, splitRange, recordsRead);
  }

  long length() {
    return range.length();
  }

  long bytesRead() {
    return Math.max(0, Math.min(content.raw().position(), range.end()) - range.start());
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}
