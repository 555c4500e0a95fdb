package io.shardwright.analysis;

import io.shardwright.internal.analysis.unicode.CharProperties;
import io.shardwright.internal.analysis.unicode.CodePoints;
import java.text.Normalizer;

/** Brings terms into one of Unicode's normal forms. */
final class NormalizingFilter implements TermFilter {
  private final Normalizer.Form form;

  NormalizingFilter(Normalizer.Form form) {
    this.form = form;
  }

  @Override
  public boolean apply(TermBuffer term) {
    if (!CodePoints.isAscii(term.bytes(), term.length())) {
      term.set(normalize(term.toString(), form));
    }
    return true;
  }

  /**
   * Normalizes as Java 17 does, on any Java. Unicode never changes the normal form of assigned
   * characters, so it is enough to keep the newer ones from the JVM.
   */
  static String normalize(String text, Normalizer.Form form) {
    StringBuilder result = new StringBuilder(text.length());
    int done = 0;
    int at = 0;
    while (at < text.length()) {
      int codePoint = text.codePointAt(at);
      int next = at + Character.charCount(codePoint);
      if (!CharProperties.has(codePoint, CharProperties.DEFINED)) {
        result
            .append(Normalizer.normalize(text.substring(done, at), form))
            .appendCodePoint(codePoint);
        done = next;
      }
      at = next;
    }
    return result.append(Normalizer.normalize(text.substring(done), form)).toString();
  }
}
