package io.shardwright.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.analysis.unicode.CodePoints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gathers tokens, and turns their byte offsets into {@code char} offsets. */
final class TokenCollector implements TokenSink {
  private final byte[] text;
  private final List<Token> tokens = new ArrayList<>();
  private int position = -1;
  private int byteOffset;
  private int charOffset;

  TokenCollector(byte[] text) {
    this.text = text;
  }

  @Override
  public void token(byte[] term, int offset, int length, int increment, int start, int end) {
    position += increment;
    String string = new String(term, offset, length, UTF_8);
    tokens.add(new Token(string, position, seek(start), seek(end)));
  }

  List<Token> tokens() {
    return Collections.unmodifiableList(tokens);
  }

  private int seek(int target) {
    while (byteOffset < target) {
      charOffset += CodePoints.charsStartedBy(text[byteOffset++]);
    }
    while (byteOffset > target) {
      charOffset -= CodePoints.charsStartedBy(text[--byteOffset]);
    }
    return charOffset;
  }
}
