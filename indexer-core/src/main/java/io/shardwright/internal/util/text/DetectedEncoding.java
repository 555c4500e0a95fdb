package io.shardwright.internal.util.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text's encoding. What the bytes mark comes first, then what they declare, then what the user
 * said. A code page is never guessed.
 *
 * @param markLength the bytes of a byte-order mark
 */
public record DetectedEncoding(Charset charset, int markLength) {
  private static final int SAMPLE_SIZE = 4 << 10;
  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\A\\s*+<\\?xml[^>]{0,100}?encoding\\s*=\\s*[\"']([\\w.:-]+)");
  private static final Pattern HTML_DECLARATION =
      Pattern.compile("(?i)<meta\\s[^>]{0,200}?charset\\s*=\\s*[\"']?([\\w.:-]+)");
  private static final Pattern HTML_START = Pattern.compile("(?i)\\A\\s*+<(?!doc>|add\\b)");

  /** Finds the encoding from a text's first bytes. */
  public static DetectedEncoding of(byte[] head, Charset fallback) {
    String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
    if (start.startsWith("\u00EF\u00BB\u00BF")) {
      return new DetectedEncoding(UTF_8, 3);
    } else if (start.startsWith("\u00FF\u00FE\0\0")) {
      return new DetectedEncoding(Charset.forName("UTF-32LE"), 4);
    } else if (start.startsWith("\0\0\u00FE\u00FF")) {
      return new DetectedEncoding(Charset.forName("UTF-32BE"), 4);
    } else if (start.startsWith("\u00FF\u00FE")) {
      return new DetectedEncoding(UTF_16LE, 2);
    } else if (start.startsWith("\u00FE\u00FF")) {
      return new DetectedEncoding(UTF_16BE, 2);
    }
    return new DetectedEncoding(unmarkedUtf16(head).or(() -> declared(head)).orElse(fallback), 0);
  }

  /** Finds a charset by a name that a document gives. */
  public static Optional<Charset> named(String name) {
    try {
      Charset charset = Charset.forName(name);
      // As in browsers: such text is nearly always in the Windows superset.
      return Optional.of(charset.equals(ISO_8859_1) ? Charset.forName("windows-1252") : charset);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Latin text in UTF-16 has a zero in every other byte, which no other text has. */
  private static Optional<Charset> unmarkedUtf16(byte[] head) {
    int pairs = Math.min(head.length, SAMPLE_SIZE) / 2;
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i & 1] += head[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) < Math.max(2, pairs / 2)
        || Math.min(zeros[0], zeros[1]) > pairs / 20) {
      return Optional.empty();
    }
    return Optional.of(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE);
  }

  private static Optional<Charset> declared(byte[] head) {
    String text = new String(head, 0, Math.min(head.length, SAMPLE_SIZE), ISO_8859_1);
    Matcher declaration = XML_DECLARATION.matcher(text);
    if (!declaration.lookingAt()) {
      declaration = HTML_DECLARATION.matcher(text);
      if (!HTML_START.matcher(text).lookingAt() || !declaration.find()) {
        return Optional.empty();
      }
    }
    // Tools declare UTF-8 or ASCII by habit, so the user's word counts for more. A declaration of
    // UTF-16 that could be read as ASCII is wrong.
    return named(declaration.group(1))
        .filter(charset -> !charset.name().contains("UTF") && !charset.equals(US_ASCII));
  }
}
