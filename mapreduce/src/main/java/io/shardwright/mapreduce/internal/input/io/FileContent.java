package io.shardwright.mapreduce.internal.input.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds once it is decompressed: its first bytes, for detection, and streams from any
 * offset. A small file is read once and served from memory. Closing it closes every stream.
 */
public final class FileContent implements Closeable {
  private static final int HEAD_SIZE = 64 << 10;

  /** So many zeros in a row are no text, but a page of the file that was never written. */
  private static final int HOLE_SIZE = 4 << 10;

  private final RawFile raw;
  private final InputOptions options;
  private final List<Closeable> resources = new ArrayList<>();
  private Compression compression = Compression.NONE;

  private byte[] head = {};
  private boolean headIsAll;
  private TextEncoding encoding = new TextEncoding(UTF_8, 0);
  private @Nullable ByteWindow window;

  public FileContent(RawFile raw, InputOptions options) {
    this.raw = raw;
    this.options = options;
  }

  /** Reads the first bytes. Call it before anything else. */
  public void inspect() throws IOException {
    try (PushbackInputStream source =
        new PushbackInputStream(raw.open(0), Compression.MAGIC_LENGTH)) {
      byte[] magic = source.readNBytes(Compression.MAGIC_LENGTH);
      source.unread(magic);
      compression = Compression.of(magic, name());
      try (InputStream in = decompress(source)) {
        readHead(in);
      }
    }
    encoding = TextEncoding.of(head, options.encoding());
  }

  private void readHead(InputStream in) throws IOException {
    byte[] bytes =
        new byte[(int) Math.min(HEAD_SIZE, isCompressed() ? HEAD_SIZE : file().length() + 1)];
    int length = 0;
    try {
      while (length < bytes.length && !headIsAll) {
        int count = in.read(bytes, length, bytes.length - length);
        headIsAll = count < 0;
        length += Math.max(0, count);
      }
    } catch (IOException e) {
      // The reader meets the damage again, after the records that come before it.
      raw.throwIfFailed();
      if (length == 0) {
        throw e;
      }
    }
    head = Arrays.copyOf(bytes, length);
  }

  public RawFile raw() {
    return raw;
  }

  public InputFile file() {
    return raw.file();
  }

  public InputOptions options() {
    return options;
  }

  /** Returns the file's name in lower case. */
  public String name() {
    return file().path().getName().toLowerCase(Locale.ROOT);
  }

  public boolean isCompressed() {
    return compression != Compression.NONE;
  }

  public Compression compression() {
    return compression;
  }

  public TextEncoding encoding() {
    return encoding;
  }

  public byte[] head() {
    return head;
  }

  /** Returns whether there is nothing, or only a byte-order mark. */
  public boolean isEmpty() {
    return headIsAll && head.length == encoding.markLength();
  }

  /** Returns whether the head is the whole content. */
  public boolean headIsAll() {
    return headIsAll;
  }

  /** Returns the head as text, with no byte-order mark. */
  public String headText() {
    return new String(
        head, encoding.markLength(), head.length - encoding.markLength(), encoding.charset());
  }

  /** Returns the window that is being read. */
  public Optional<ByteWindow> window() {
    return Optional.ofNullable(window);
  }

  /** Opens the content as it is. */
  public InputStream stream(long from) throws IOException {
    if (headIsAll) {
      return new ByteArrayInputStream(head, (int) Math.min(from, head.length), head.length);
    }
    if (!isCompressed()) {
      return closeLater(raw.open(from));
    }
    InputStream in = closeLater(decompress(closeLater(raw.open(0))));
    in.skipNBytes(from);
    return in;
  }

  /** Opens the content for a format that seeks. A compressed file is first decompressed to disk. */
  public SeekableStream seekable() throws IOException {
    if (!isCompressed()) {
      return closeLater(raw.open(0));
    }
    ScratchFile copy =
        closeLater(new ScratchFile(raw, raw.guard(() -> Files.createTempFile("shardwright-", ""))));
    copy.append(stream(0));
    return copy;
  }

  /** Opens a window on the content as it is. */
  public ByteWindow bytes(long from, int maxRecordSize) throws IOException {
    return setWindow(new ByteWindow(stream(from), from, expectedSize(from), maxRecordSize));
  }

  /** Opens the content as UTF-8. Offsets are those of the content, if that is UTF-8 already. */
  public InputStream textStream(long from) throws IOException {
    if (encoding.isUtf8()) {
      return stream(from);
    }
    InputStream in = encoding.decode(stream(encoding.markLength()));
    in.skipNBytes(from);
    return in;
  }

  /** Opens a window on the content as UTF-8, after any byte-order mark. */
  public ByteWindow text(long from) throws IOException {
    long start = encoding.isUtf8() ? Math.max(from, encoding.markLength()) : from;
    return setWindow(
        new ByteWindow(textStream(start), start, expectedSize(start), options.maxRecordSize()));
  }

  /** Makes a window the one that is being read, whose place is named if the stream fails. */
  public ByteWindow setWindow(ByteWindow current) {
    window = current;
    return current;
  }

  /** Rejects one of many records unless it passes {@link #checkText} and has no hole. */
  public void checkRecord(ByteWindow text) {
    if (!text.overflowed()
        && ByteSearch.hasZeros(text.bytes(), text.recordStart(), text.position(), HOLE_SIZE)) {
      throw BadBlockException.ofBytes(
          "the file is damaged: it has a long run of zero bytes",
          text.offset() - text.recordOffset());
    }
    checkText(text);
  }

  /** Rejects a window's record unless it is within the size limit and was valid in its encoding. */
  public void checkText(ByteWindow text) {
    if (text.overflowed()) {
      throw options.tooLarge();
    }
    encoding.check(text.bytes(), text.recordStart(), text.position());
  }

  /**
   * Returns how many stored bytes it takes to give the start of the content, or of its text.
   * Decompressors read ahead, so this decompresses again and hands them only a little at a time.
   */
  public long storedSize(long length, boolean asText) throws IOException {
    if (length == 0) {
      return 0;
    }
    int step = (int) Math.max(16, Math.min(file().length() / 1_000, 4 << 10));
    try (SeekableStream source = raw.open(0)) {
      InputStream smallReads =
          new FilterInputStream(source) {
            @Override
            public int read(byte[] target, int offset, int count) throws IOException {
              return in.read(target, offset, Math.min(count, step));
            }
          };
      try (InputStream plain = decompress(smallReads)) {
        InputStream in = asText ? encoding.decode(plain) : plain;
        byte[] buffer = new byte[32 << 10];
        int count = 0;
        for (long left = length; left > 0 && count >= 0; left -= count) {
          count = in.read(buffer, 0, (int) Math.min(left, buffer.length));
        }
      } catch (IOException e) {
        raw.throwIfFailed(); // Else it was the damage, which a decompressor can meet early.
      }
      return source.offset();
    }
  }

  /** Takes charge of closing something. */
  public <T extends Closeable> T closeLater(T resource) {
    resources.add(resource);
    return resource;
  }

  private InputStream decompress(InputStream source) throws IOException {
    return compression == Compression.BZIP2
        ? new Bzip2Blocks(source, 0)
        : compression.decompress(source);
  }

  private long expectedSize(long from) {
    return headIsAll
        ? head.length - from
        : isCompressed() ? Integer.MAX_VALUE : file().length() - from;
  }

  @Override
  public void close() throws IOException {
    Collections.reverse(resources);
    Closeables.closeAll(resources);
  }
}
