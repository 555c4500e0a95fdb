package io.shardwright.mapreduce.internal.input.format.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shardwright.internal.util.bytes.Words;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds where a JSON object ends by its brackets alone. Parsing one frame at a time bounds memory,
 * and lets reading go on after a malformed object.
 */
final class ObjectFramer {
  private static final Pattern OBJECT_START =
      Pattern.compile("(?:([:\\[])\\s*+)?\\{\\s*+(\"[^\"]{0,100}+\")\\s*+:");

  private ObjectFramer() {}

  /**
   * Moves from an opening bracket to just past its partner. If there is none, it stops at the end
   * of the line or stream, or before a brace that starts a line where no value can stand.
   *
   * @return whether it found no partner, and may have passed other records in the search
   */
  static boolean advance(ByteWindow window, boolean withinLine) throws IOException {
    int partner = window.peek() == '{' ? '}' : ']';
    boolean passedRecord = false;
    long depth = 0;
    long arrays = 0;
    int previous = ':';
    boolean lineStart = false;
    for (int next = window.peek(); next >= 0; next = window.peek()) {
      if (ByteSearch.isWhitespace(next)) {
        if (withinLine && ByteSearch.isLineEnd(next)) {
          return passedRecord;
        }
        lineStart |= ByteSearch.isLineEnd(next);
        window.skip(1);
        continue;
      }
      boolean valueMayStand = previous == ':' || previous == '[' || (previous == ',' && arrays > 0);
      if (next == '{' && !valueMayStand) {
        if (lineStart) {
          return passedRecord;
        }
        passedRecord = true;
      }
      window.skip(1);
      if (next == '"') {
        skipString(window);
      } else if (next == '{' || next == '[') {
        depth++;
        arrays += next == '[' ? 1 : 0;
      } else if (next == '}' || next == ']') {
        arrays -= next == ']' ? 1 : 0;
        if (--depth <= 0) {
          return next != partner && (passedRecord || !withinLine);
        }
      }
      previous = next;
      lineStart = false;
    }
    return passedRecord || !withinLine;
  }

  /**
   * Counts the objects in a text that begin with the same name as its first one, other than those
   * that stand as a member's value or in an inner array.
   */
  static long countObjects(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    Matcher start = OBJECT_START.matcher(text);
    if (!start.find()) {
      return 1;
    }
    String name = start.group(2);
    long count = 1;
    int innerUntil = 0;
    while (start.find()) {
      if (start.start() < innerUntil || !name.equals(start.group(2))) {
        continue;
      }
      if (start.group(1) == null) {
        count++;
      } else if (start.group(1).equals("[")) {
        innerUntil = endOfArray(text, start.start());
      }
    }
    return count;
  }

  private static int endOfArray(String text, int from) {
    int at = from;
    for (int depth = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '[' ? 1 : 0;
      if (text.charAt(at) == ']' && --depth == 0) {
        break;
      }
    }
    return at;
  }

  private static int skipPlain(byte[] bytes, int from, int limit) {
    for (int at = from; at < limit; at += Long.BYTES) {
      long word = Words.getLong(bytes, at);
      long found =
          ByteSearch.matches(word, '"')
              | ByteSearch.matches(word, '\\')
              | ByteSearch.matches(word, '\n')
              | ByteSearch.matches(word, '\r');
      if (found != 0) {
        return Math.min(limit, at + ByteSearch.first(found));
      }
    }
    return limit;
  }

  /** A string cannot hold a line end, so one that lacks its closing quote stops there. */
  private static void skipString(ByteWindow window) throws IOException {
    for (int next = window.peek(); next >= 0 && !ByteSearch.isLineEnd(next); next = window.peek()) {
      if (next != '"' && next != '\\') {
        window.setPosition(skipPlain(window.bytes(), window.position() + 1, window.limit()));
        continue;
      }
      window.skip(1);
      if (next == '"') {
        return;
      }
      if (next == '\\' && (window.peek() == '"' || window.peek() == '\\')) {
        window.skip(1);
      }
    }
  }
}
