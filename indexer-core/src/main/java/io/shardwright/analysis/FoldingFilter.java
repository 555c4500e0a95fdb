package io.shardwright.analysis;

import io.shardwright.internal.analysis.unicode.CodePoints;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Removes the accents of Latin, Greek and Cyrillic letters. The marks of other scripts are vowels
 * or tell words apart, and stay.
 */
final class FoldingFilter implements TermFilter {
  /** What Unicode does not decompose, each followed by its plain spelling. */
  private static final String SPELLINGS =
      "ßss ẞSS æae ÆAE œoe ŒOE øo ØO łl ŁL đd ĐD ðd ÐD þth ÞTH ħh ĦH ıi ĳij ĲIJ ŀl ĿL ŋn ŊN ŧt ŦT"
          + " ĸq ŉn ſs ƒf ƑF əe ƏE ɓb ƁB ɗd ƊD ƙk ƘK ƴy ƳY ǥg ǤG ςσ ’' ‘'";

  private static final Map<Character, String> PLAIN =
      Arrays.stream(SPELLINGS.split(" "))
          .collect(Collectors.toMap(entry -> entry.charAt(0), entry -> entry.substring(1)));

  @Override
  public boolean apply(TermBuffer term) {
    if (CodePoints.isAscii(term.bytes(), term.length())) {
      return true;
    }
    String decomposed = NormalizingFilter.normalize(term.toString(), Normalizer.Form.NFD);
    StringBuilder folded = new StringBuilder(decomposed.length());
    for (int i = 0; i < decomposed.length(); i++) {
      char next = decomposed.charAt(i);
      String plain = PLAIN.get(next);
      if (plain != null) {
        folded.append(plain);
      } else if (!isAccent(next)) {
        folded.append(next);
      }
    }
    term.set(NormalizingFilter.normalize(folded.toString(), Normalizer.Form.NFC));
    return term.length() > 0;
  }

  /** Tests for the blocks of combining diacritical marks and half marks. */
  private static boolean isAccent(char mark) {
    return (mark >= 0x0300 && mark <= 0x036F)
        || (mark >= 0x1AB0 && mark <= 0x1AFF)
        || (mark >= 0x1DC0 && mark <= 0x1DFF)
        || (mark >= 0xFE20 && mark <= 0xFE2F);
  }
}
