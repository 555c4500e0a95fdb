package io.shardwright.mapreduce.internal.input.format.warc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.util.text.DetectedEncoding;
import io.shardwright.mapreduce.internal.input.format.markup.HtmlText;
import io.shardwright.mapreduce.internal.input.io.BlockBuffer;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import io.shardwright.mapreduce.internal.input.io.TextEncoding;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.schema.InvalidDocumentException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.netpreserve.jwarc.HttpResponse;
import org.netpreserve.jwarc.MediaType;
import org.netpreserve.jwarc.MessageHeaders;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcResponse;

/** Turns a captured page into a document. One that is no text, such as an image, has no body. */
final class CaptureConverter {
  private final InputOptions options;
  private final BlockBuffer payload;

  CaptureConverter(InputOptions options) {
    this.options = options;
    payload = new BlockBuffer(options.maxRecordSize());
  }

  /** Takes the record's bytes, from its header on, and where its block starts. */
  void addTo(InputRecord record, MessageHeaders warc, byte[] bytes, int from, int block, int to) {
    String url = warc.first("WARC-Target-URI").orElse("").replaceFirst("^<(.*)>$", "$1");
    record.addText("id", url);
    record.addText("url", url);
    try {
      Optional<Instant> date = warc.first("WARC-Date").map(String::strip).map(Instant::parse);
      date.ifPresent(instant -> record.add("date").setDate(instant));
      MediaType type = typeOf(warc);
      if (type.raw().startsWith("application/http") && to > block) {
        addResponse(record, new ByteArrayInputStream(bytes, from, to - from), warc);
      } else {
        addPayload(record, type, () -> new ByteArrayInputStream(bytes, block, to - block), warc);
      }
    } catch (IOException | DateTimeParseException | InvalidDocumentException e) {
      throw new BadRecordException(
          "the capture of " + url + " cannot be read: " + BadRecordException.describe(e));
    }
  }

  private void addResponse(InputRecord record, InputStream in, MessageHeaders warc)
      throws IOException {
    try (WarcReader reader = LibraryCalls.call(() -> new WarcReader(in))) {
      reader.setLenient(true);
      if (!(LibraryCalls.call(reader::next).orElse(null) instanceof WarcResponse response)) {
        throw new IOException("it holds HTTP but is no response");
      }
      HttpResponse http = LibraryCalls.call(response::http);
      record.add("status").setLong(http.status());
      addPayload(record, typeOf(http.headers()), () -> http.bodyDecoded().stream(), warc);
    }
  }

  private static MediaType typeOf(MessageHeaders headers) throws IOException {
    String type = headers.first("Content-Type").orElse("application/octet-stream");
    return LibraryCalls.call(() -> MediaType.parseLeniently(type));
  }

  private void addPayload(
      InputRecord record, MediaType type, LibraryCalls.Call<InputStream> body, MessageHeaders warc)
      throws IOException {
    String name = type.raw().replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
    record.addText("content_type", name);
    if (!name.startsWith("text/") && !name.endsWith("xml") && !name.endsWith("json")) {
      return;
    }
    boolean truncated = warc.first("WARC-Truncated").isPresent();
    try {
      payload.load(LibraryCalls.stream(body));
    } catch (EOFException e) {
      if (!truncated) {
        throw e;
      }
    }
    String text = decode(type, truncated);
    if (name.contains("html")) {
      HtmlText.addTo(record, text, "", options);
    } else {
      record.add("body").setString(text);
    }
  }

  private String decode(MediaType type, boolean truncated) throws IOException {
    byte[] bytes = Arrays.copyOf(payload.bytes(), payload.length());
    Optional<Charset> served =
        Optional.ofNullable(type.parameters().get("charset")).flatMap(DetectedEncoding::named);
    boolean isUtf8 = Utf8.isValid(bytes, 0, bytes.length);
    TextEncoding encoding = TextEncoding.of(bytes, isUtf8 ? UTF_8 : options.encoding());
    // As in a browser the server's word outranks the page's, unless the bytes prove it wrong.
    if (served.isPresent()
        && encoding.markLength() == 0
        && (isUtf8 || !served.get().equals(UTF_8))) {
      encoding = new TextEncoding(served.get(), 0);
    }
    byte[] utf8 =
        encoding
            .decode(new ByteArrayInputStream(bytes, encoding.markLength(), bytes.length))
            .readAllBytes();
    int valid = Utf8.findInvalid(utf8, 0, utf8.length);
    if (!truncated || valid < utf8.length - 3) { // The crawler may have cut a character in two.
      encoding.check(utf8, 0, utf8.length);
    }
    return new String(utf8, 0, valid, UTF_8);
  }
}
