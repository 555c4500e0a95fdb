package io.shardwright.mapreduce.internal.input.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.mapreduce.internal.input.format.markup.HtmlText;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.Optional;

/** Reads a text or HTML file as one document, whose id is its relative path. */
final class WholeFileReader implements FormatReader {
  private static final int MAX_TITLE_LENGTH = 200;

  private final FileContent content;
  private final boolean html;
  private boolean done;

  WholeFileReader(FileContent content, boolean html) {
    this.content = content;
    this.html = html;
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    if (done) {
      return false;
    }
    done = true;
    ByteWindow window = content.text(0);
    window.advance(content.options().maxRecordSize() + 1L);
    window.describe(record);
    content.checkText(window);
    byte[] bytes = window.bytes();
    int start = window.recordStart();
    int length = window.position() - start;
    String name = content.file().path().getName();
    record.add("id").setString(content.file().relativePath());
    if (html) {
      HtmlText.addTo(record, new String(bytes, start, length, UTF_8), name, content.options());
    } else {
      String head = new String(bytes, start, Math.min(length, InputRecord.EXCERPT_SIZE), UTF_8);
      record.add("title").setString(title(head).orElse(name));
      record.add("body").setString(bytes, start, length);
    }
    return true;
  }

  /** Returns the first line that is not blank, cut at a space if it is long. */
  private static Optional<String> title(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .findFirst()
        .map(WholeFileReader::shorten);
  }

  private static String shorten(String line) {
    if (line.length() <= MAX_TITLE_LENGTH) {
      return line;
    }
    int space = line.lastIndexOf(' ', MAX_TITLE_LENGTH);
    return line.substring(0, space > 0 ? space : line.offsetByCodePoints(0, MAX_TITLE_LENGTH / 2));
  }
}
