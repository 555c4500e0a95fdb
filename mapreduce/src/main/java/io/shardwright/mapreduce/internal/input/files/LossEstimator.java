package io.shardwright.mapreduce.internal.input.files;

import io.shardwright.mapreduce.internal.input.format.FileFormats;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileFormat.Trait;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import io.shardwright.schema.InvalidDocumentException;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out how many records a reject stands for. None of it runs for a sound file. */
final class LossEstimator {
  private static final int SAMPLE_RECORDS = 10_000;
  private static final int SAMPLE_BYTES = 16 << 20;

  /** In a record that is bad anyway, a sector of zeros is taken for what is left of others. */
  private static final int HOLE_SIZE = 512;

  private final FileContent content;
  private boolean sampled;
  private long sampleRecords;
  private long sampleBytes;

  LossEstimator(FileContent content) {
    this.content = content;
  }

  /** Returns the loss behind a reader's reject, or nothing if that is a single record. */
  Optional<LostRecords> ofReject(
      FileFormat format, RuntimeException reject, FormatReader reader, InputRecord record) {

    if (reject instanceof BadBlockException block) {
      return Optional.of(block.loss(bytes -> ofBytes(bytes, format)));
    }
    if (format.has(Trait.BINARY) || format.has(Trait.WHOLE_FILE)) {
      return Optional.empty();
    }
    ByteWindow window = content.window().orElseThrow();
    long bytes = window.offset() - window.recordOffset();
    byte[] text = record.original(); // Of a very long one, only the start.
    if (ByteSearch.hasZeros(text, 0, text.length, HOLE_SIZE)) {
      return Optional.of(ofBytes(bytes, format));
    }
    long records = reader.countRecords(text);
    LostRecords loss =
        records > 1 ? LostRecords.estimate(bytes, records, text.length) : LostRecords.exactly(1);
    if (reader.overranRecord()) {
      LostRecords bySize = ofBytes(bytes, format);
      loss = bySize.records() > loss.records() ? bySize : loss;
    }
    return loss.records() > 1 ? Optional.of(loss) : Optional.empty();
  }

  /** Returns the loss in a file of which no record could be read. */
  LostRecords ofFile(FileFormat format) throws IOException {
    if (format.has(Trait.WHOLE_FILE) || isSingleDocument(content.head())) {
      return LostRecords.exactly(1);
    }
    long length = content.file().length();
    if (!format.has(Trait.LINE_RECORDS)) {
      return LostRecords.estimate(length, 0, 0);
    }
    long lines = content.headText().lines().filter(line -> !line.isBlank()).count();
    return LostRecords.estimate(
        length,
        lines,
        content.headIsAll() ? length : content.storedSize(content.head().length, false));
  }

  /** Returns the loss in a range whose stream failed after some records. */
  LostRecords ofRest(FileFormat format, SplitRange range, long recordsRead) throws IOException {
    Optional<LostRecords> blocks = range.estimateRest(recordsRead);
    if (blocks.isPresent()) {
      return blocks.get();
    }
    if (recordsRead == 0) {
      return ofFile(format);
    }
    long reached = content.window().map(ByteWindow::recordOffset).orElse(0L);
    long stored = content.storedSize(reached, !format.has(Trait.BINARY));
    return LostRecords.estimate(content.file().length() - stored, recordsRead, stored);
  }

  private LostRecords ofBytes(long bytes, FileFormat format) {
    if (!sampled) {
      sampled = true;
      sample(format);
    }
    return LostRecords.estimate(bytes, sampleRecords, sampleBytes);
  }

  /** Measures the file's first sound records, which are the same whichever split asks. */
  private void sample(FileFormat format) {
    try (FileContent again = new FileContent(content.raw(), content.options())) {
      again.inspect();
      FormatReader reader =
          FileFormats.open(format, again, new SplitRange(again, 0, Long.MAX_VALUE));
      ByteWindow window = again.window().orElseThrow();
      InputRecord record = new InputRecord(content.options());
      while (true) {
        long before = window.offset();
        try {
          boolean enough = sampleRecords >= SAMPLE_RECORDS || before >= SAMPLE_BYTES;
          // The window passes a block as a whole, so all of its records must be counted.
          if (!reader.next(record) || (enough && window.offset() > before)) {
            return;
          }
          sampleRecords++;
          sampleBytes += window.offset() - before;
        } catch (BadRecordException | InvalidDocumentException e) {
          if (before >= SAMPLE_BYTES) {
            return;
          }
        }
      }
    } catch (IOException e) {
      // The records so far must do. If the file system failed, the RawFile remembers it.
    }
  }

  /** Returns whether bytes begin as a PDF file or an image does. */
  private static boolean isSingleDocument(byte[] head) {
    return Stream.of("%PDF-", "\u0089PNG", "\u00FF\u00D8\u00FF", "GIF8")
        .anyMatch(magic -> ByteSearch.startsWith(head, magic));
  }
}
