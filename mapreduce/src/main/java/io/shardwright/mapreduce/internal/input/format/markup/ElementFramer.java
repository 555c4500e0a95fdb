package io.shardwright.mapreduce.internal.input.format.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a text into the elements of one name. Text between them is rejected, never skipped. */
public final class ElementFramer {
  /**
   * What to cut.
   *
   * @param element the name, in lower case, of a record's element
   * @param root an element that must be closed once it is open, or ""
   * @param preamble an element outside the records whose text is of no interest, or ""
   * @param flat whether each start tag begins a record, even inside another record or a comment;
   *     this is what lets a split start anywhere
   * @param deletes whether each {@code <id>} within a {@code <delete>} is a record too
   */
  public record Syntax(
      String element, String root, String preamble, boolean flat, boolean deletes) {
    public Syntax(String element, String root, String preamble, boolean flat) {
      this(element, root, preamble, flat, false);
    }
  }

  private final FileContent content;
  private final SplitRange range;
  private final Syntax syntax;

  private final ByteWindow window;
  private String startTag;
  private String endTag;
  private boolean inRoot;
  private boolean inDelete;
  private boolean ended;
  private boolean closed;

  public ElementFramer(FileContent content, SplitRange range, Syntax syntax) throws IOException {
    this.content = content;
    this.range = range;
    this.syntax = syntax;
    startTag = "<" + syntax.element;
    endTag = "</" + syntax.element;
    window = range.open();
    if (!range.isFirst()) {
      inRoot = !syntax.root.isEmpty();
      while (window.advanceTo('<') && !atTag(startTag)) {
        window.skip(1);
        window.mark();
      }
      ended = window.peek() < 0;
    }
  }

  /** Starts a record and returns its text, or returns null at the end. */
  public @Nullable String next(InputRecord record) throws IOException {
    if (ended) {
      return null;
    }
    closed = false;
    if (!skipGap()) {
      window.describe(record);
      throw new BadRecordException(
          "there is text or broken markup outside any <" + syntax.element + "> element");
    }
    window.mark();
    if (window.peek() < 0 || range.isPast(window.offset())) {
      ended = true;
      if (window.peek() < 0 && (inRoot || inDelete)) {
        window.describe(record);
        throw new BadRecordException(
            "the file is truncated: </" + (inDelete ? "delete" : syntax.root) + "> is missing");
      }
      return null;
    }
    closed = skipElement();
    ended = !closed && window.peek() < 0;
    window.describe(record);
    if (!closed && !window.overflowed()) {
      throw new BadRecordException(
          (ended ? "the file is truncated: " : "") + startTag + "> has no " + endTag + ">");
    }
    content.checkRecord(window);
    return new String(
        window.bytes(), window.recordStart(), window.position() - window.recordStart(), UTF_8);
  }

  /** Counts the records in the text of the latest reject, by their start tags or their end tags. */
  public long countRecords(byte[] bytes) {
    if (closed) {
      return 1;
    }
    String text = new String(bytes, ISO_8859_1);
    return Math.max(countTags(text, startTag), countTags(text, endTag));
  }

  private static long countTags(String text, String tag) {
    return Pattern.compile(tag + "[\\s/>]", Pattern.CASE_INSENSITIVE)
        .matcher(text)
        .results()
        .count();
  }

  /** Moves to the next record, and returns false if there was more than markup on the way. */
  private boolean skipGap() throws IOException {
    boolean clean = true;
    boolean moveMark = true;
    while (true) {
      int next = clean && moveMark ? window.markAfterWhitespace() : window.peek();
      if (next < 0 || atTag(startTag)) {
        return clean;
      }
      if (next != '<') {
        clean &= ByteSearch.isWhitespace(next) || next == 0x1A;
        window.skip(1);
      } else if (window.lookingAt("<!--")) {
        clean &= skipPast("-->");
      } else if (!syntax.preamble.isEmpty() && atTag("<" + syntax.preamble)) {
        clean &= skipPast("</" + syntax.preamble + ">");
      } else if (window.lookingAt("<!DOCTYPE")) {
        clean &= skipDoctype();
      } else if (syntax.deletes && (atTag("<delete") || atTag("</delete"))) {
        boolean opens = atTag("<delete");
        int last = skipTag();
        clean &= last >= 0;
        inDelete = opens && last != '/';
        startTag = "<" + (inDelete ? "id" : syntax.element);
        endTag = "</" + startTag.substring(1);
      } else {
        boolean opens = !syntax.root.isEmpty() && atTag("<" + syntax.root);
        boolean closes = !syntax.root.isEmpty() && atTag("</" + syntax.root);
        moveMark = opens || closes || window.lookingAt("<?");
        int last = skipTag();
        clean &= last >= 0;
        inRoot = opens ? last != '/' : inRoot && !closes;
      }
    }
  }

  private boolean skipDoctype() throws IOException {
    for (int next = 0; next != '['; next = window.peek()) {
      window.skip(1);
      if (window.peek() < 0 || window.peek() == '<') {
        return false;
      }
      if (window.peek() == '>') {
        return skipPast(">");
      }
    }
    return skipPast("]") && skipPast(">");
  }

  /** Moves past a record's end tag, or returns false at the next record or the end. */
  private boolean skipElement() throws IOException {
    if (skipTag() == '/') {
      return true;
    }
    long firstNested = -1;
    for (int depth = 1; depth <= content.options().maxDepth() + 1 && window.advanceTo('<'); ) {
      if (atTag(endTag)) {
        boolean whole = skipTag() >= 0;
        if (--depth == 0) {
          return whole;
        }
      } else if (atTag(startTag)) {
        if (syntax.flat) {
          return false;
        }
        firstNested = firstNested < 0 ? window.offset() : firstNested;
        depth += skipTag() == '/' ? 0 : 1;
      } else if (!syntax.flat && window.lookingAt("<!--")) {
        skipPast("-->");
      } else if (!syntax.flat && window.lookingAt("<![CDATA[")) {
        skipPast("]]>");
      } else {
        window.skip(1);
      }
    }
    if (firstNested >= 0 && !window.overflowed()) {
      // What seemed to be its children were the records after it.
      window.setPosition(window.recordStart() + (int) (firstNested - window.recordOffset()));
    }
    return false;
  }

  /** Moves past a tag and returns the byte before its end, or -1 if another starts first. */
  private int skipTag() throws IOException {
    int last = 0;
    window.skip(1);
    for (int next = window.peek(); next >= 0 && next != '<'; next = window.peek()) {
      window.skip(1);
      if (next == '>') {
        return last;
      }
      last = next;
    }
    return -1;
  }

  private boolean skipPast(String end) throws IOException {
    if (!syntax.flat) {
      return window.advancePast(end);
    }
    while (!window.lookingAt(end)) {
      if (window.peek() < 0 || atTag(startTag)) {
        return false;
      }
      window.skip(1);
    }
    window.skip(end.length());
    return true;
  }

  private boolean atTag(String tag) throws IOException {
    for (int i = 0; i < tag.length(); i++) {
      int next = window.peek(i);
      if ((next >= 'A' && next <= 'Z' ? next + ('a' - 'A') : next) != tag.charAt(i)) {
        return false;
      }
    }
    int after = window.peek(tag.length());
    return after == '>' || after == '/' || ByteSearch.isWhitespace(after);
  }
}
