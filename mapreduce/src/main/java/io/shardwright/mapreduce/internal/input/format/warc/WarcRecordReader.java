package io.shardwright.mapreduce.internal.input.format.warc;

import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.MessageHeaders;
import org.netpreserve.jwarc.WarcParser;

/**
 * Reads the captures in an archive: its response, resource and conversion records. A payload may
 * itself be an archive, so the file is never split; only after damage is a record searched for.
 */
final class WarcRecordReader implements FormatReader {
  private static final String MAGIC = "WARC/";
  private static final Set<String> CAPTURES = Set.of("response", "resource", "conversion");
  private static final Set<String> SKIPPED_TYPES =
      Set.of("warcinfo", "request", "metadata", "revisit");
  private static final int MAX_HEADER_SIZE = 1 << 20;

  private final InputOptions options;
  private final ByteWindow window;
  private final CaptureConverter capture;

  WarcRecordReader(FileContent content) throws IOException {
    options = content.options();
    window = content.bytes(0, options.maxRecordSize());
    capture = new CaptureConverter(options);
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    while (window.markAfterWhitespace() >= 0) {
      MessageHeaders headers = readHeaders();
      String length = headers == null ? "" : headers.first("Content-Length").orElse("").strip();
      if (headers == null || !length.matches("\\d{1,18}")) {
        throw skipToRecord(record, 1, 0, "a WARC record's header is malformed or cut off");
      }
      int headerSize = (int) (window.offset() - window.recordOffset());
      long blockSize = Long.parseLong(length);
      if (!window.advance(blockSize)) {
        throw skipToRecord(
            record,
            headerSize,
            blockSize,
            "the file is truncated or damaged: a WARC record runs past its end");
      }
      if (!atRecordEnd()) {
        throw skipToRecord(
            record,
            headerSize,
            blockSize,
            "a WARC record does not end where its Content-Length says");
      }
      String type = headers.first("WARC-Type").orElse("").strip();
      if (SKIPPED_TYPES.contains(type)) {
        continue;
      }
      window.describe(record);
      if (!CAPTURES.contains(type)) {
        throw new BadRecordException("a WARC record of the type '" + type + "' cannot be indexed");
      }
      if (window.overflowed()) {
        throw options.tooLarge();
      }
      capture.addTo(
          record,
          headers,
          window.bytes(),
          window.recordStart(),
          window.recordStart() + headerSize,
          window.position());
      return true;
    }
    return false;
  }

  private @Nullable MessageHeaders readHeaders() throws IOException {
    WarcParser parser = new WarcParser();
    parser.setLenient(true);
    while (window.peek() >= 0 && window.offset() - window.recordOffset() < MAX_HEADER_SIZE) {
      ByteBuffer bytes =
          ByteBuffer.wrap(window.bytes(), window.position(), window.limit() - window.position());
      try {
        LibraryCalls.call(
            () -> {
              parser.parse(bytes);
              return parser;
            });
      } catch (IOException e) {
        return null;
      }
      window.setPosition(bytes.position());
      if (parser.isFinished() || parser.isError()) {
        return parser.isFinished() ? parser.headers() : null;
      }
    }
    return null;
  }

  /** Two line ends follow a record, of which some writers leave out one, or both at the end. */
  private boolean atRecordEnd() throws IOException {
    return window.peek() < 0
        || window.lookingAt("\r\n\r\n")
        || window.lookingAt("\n\n")
        || window.lookingAt("\r\n" + MAGIC)
        || (window.lookingAt("\r\n") && window.peek(2) < 0);
  }

  private BadRecordException skipToRecord(
      InputRecord record, int from, long blockSize, String reason) throws IOException {
    boolean canGoBack = !window.overflowed();
    if (canGoBack) {
      window.setPosition(window.recordStart() + from - 1);
    }
    while (window.advanceTo('\n') && !window.lookingAt("\n" + MAGIC + "1.")) {
      window.skip(1);
    }
    window.describe(record);
    long skipped = window.offset() - window.recordOffset();
    return canGoBack && skipped <= 2 * (from + blockSize)
        ? new BadRecordException(reason + "; " + skipped + " bytes are skipped")
        : BadBlockException.ofBytes(reason, skipped);
  }
}
