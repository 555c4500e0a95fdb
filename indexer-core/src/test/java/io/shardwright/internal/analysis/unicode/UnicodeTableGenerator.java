package io.shardwright.internal.analysis.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.UnicodeSet;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Makes the tables of this package from ICU. {@link UnicodeTablesTest} runs it. */
final class UnicodeTableGenerator {
  /** Punctuation and tone letters that became parts of words in Unicode 13.0. */
  private static final String ALPHABETIC_SINCE_13 =
      "[\\u02E5-\\u02EB\\u055A\\u058A\\uA708-\\uA716]";

  private static final String MID_LETTER_SINCE_13 = "[\\u055F]";

  /** Reserved for pictographs in Unicode 12.1, and given to other symbols in 13.0. */
  private static final String PICTOGRAPHIC_UNTIL_13 = "\\U0001FB00-\\U0001FBFF";

  private UnicodeTableGenerator() {}

  static byte[] lowerCase() throws IOException {
    return encode(codePoint -> UCharacter.toLowerCase(codePoint) - codePoint);
  }

  static byte[] properties() throws IOException {
    int[] properties = new int[Character.MAX_CODE_POINT + 1];
    String quotesAndDots = "[:WB=MidNumLet:][:WB=Single_Quote:]";
    Map<Integer, String> asOfUnicode12 = new HashMap<>();
    asOfUnicode12.put(
        CharProperties.ALPHABETIC, "[:WB=ALetter:][:WB=Hebrew_Letter:]-" + ALPHABETIC_SINCE_13);
    asOfUnicode12.put(CharProperties.HEBREW, "[:WB=Hebrew_Letter:]");
    asOfUnicode12.put(CharProperties.NUMERIC, "[:WB=Numeric:]");
    asOfUnicode12.put(CharProperties.KATAKANA, "[:WB=Katakana:]");
    asOfUnicode12.put(CharProperties.CONNECTOR, "[:WB=ExtendNumLet:]");
    asOfUnicode12.put(
        CharProperties.BETWEEN_LETTERS, quotesAndDots + "[:WB=MidLetter:]-" + MID_LETTER_SINCE_13);
    asOfUnicode12.put(CharProperties.BETWEEN_DIGITS, quotesAndDots + "[:WB=MidNum:]");
    asOfUnicode12.put(CharProperties.SINGLE_QUOTE, "[:WB=Single_Quote:]");
    asOfUnicode12.put(CharProperties.DOUBLE_QUOTE, "[:WB=Double_Quote:]");
    asOfUnicode12.put(
        CharProperties.ATTACHED, "[:WB=Extend:][:WB=Format:][:WB=ZWJ:]-[\\uFE0E\\uFE0F]");
    asOfUnicode12.put(CharProperties.TEXT_SELECTOR, "\\uFE0E");
    asOfUnicode12.put(CharProperties.EMOJI_SELECTOR, "\\uFE0F");
    asOfUnicode12.put(CharProperties.JOINER, "[:WB=ZWJ:]");
    asOfUnicode12.put(CharProperties.SKIN_TONE, "[:Emoji_Modifier:]");
    asOfUnicode12.put(CharProperties.KEY, "0-9#*");
    asOfUnicode12.put(CharProperties.KEYCAP, "\\u20E3");
    asOfUnicode12.put(CharProperties.TAG, "\\U000E0020-\\U000E007E");
    asOfUnicode12.put(CharProperties.TAG_END, "\\U000E007F");
    asOfUnicode12.put(CharProperties.REGIONAL_INDICATOR, "[:WB=Regional_Indicator:]");
    asOfUnicode12.put(CharProperties.UNSPACED, "[:Line_Break=Complex_Context:]");
    asOfUnicode12.put(CharProperties.IDEOGRAPH, "[:Script=Han:][:Script=Hiragana:]");
    asOfUnicode12.forEach(
        (property, set) -> mark(properties, property, "[" + set + "]&[:Age=12.1:]"));
    // This property covers code points that are not assigned yet, so their age does not matter.
    mark(
        properties, CharProperties.PICTOGRAPH, "[:Extended_Pictographic:]" + PICTOGRAPHIC_UNTIL_13);
    mark(properties, CharProperties.LETTER, "[:L:]");
    mark(properties, CharProperties.DEFINED, "[:^Cn:]");
    return encode(
        point ->
            properties[point] | (UCharacter.isWhitespace(point) ? CharProperties.WHITESPACE : 0));
  }

  private static void mark(int[] properties, int property, String set) {
    for (UnicodeSet.EntryRange range : new UnicodeSet("[" + set + "]").ranges()) {
      for (int codePoint = range.codepoint; codePoint <= range.codepointEnd; codePoint++) {
        properties[codePoint] |= property;
      }
    }
  }

  private static byte[] encode(IntUnaryOperator property) throws IOException {
    Map<Integer, Integer> kinds = new LinkedHashMap<>();
    Map<ByteBuffer, Integer> blocks = new LinkedHashMap<>();
    int[] blockNumbers = new int[CodePointTable.BLOCK_COUNT];
    for (int block = 0; block < blockNumbers.length; block++) {
      byte[] content = new byte[CodePointTable.BLOCK_SIZE];
      for (int i = 0; i < content.length; i++) {
        content[i] = (byte) number(kinds, property.applyAsInt(block * content.length + i));
      }
      blockNumbers[block] = number(blocks, ByteBuffer.wrap(content));
    }
    assertThat(kinds).hasSizeLessThanOrEqualTo(256);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(file);
    out.writeInt(kinds.size());
    for (int value : kinds.keySet()) {
      out.writeInt(value);
    }
    for (int number : blockNumbers) {
      out.writeChar(number);
    }
    for (ByteBuffer block : blocks.keySet()) {
      out.write(block.array());
    }
    return file.toByteArray();
  }

  private static <T> int number(Map<T, Integer> numbers, T value) {
    return numbers.computeIfAbsent(value, unused -> numbers.size());
  }
}
