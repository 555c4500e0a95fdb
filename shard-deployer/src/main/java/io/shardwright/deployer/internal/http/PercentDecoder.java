package io.shardwright.deployer.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;

/** Strict percent-decoding: text that is malformed is refused, never repaired into another id. */
final class PercentDecoder {
  private PercentDecoder() {}

  /** Decodes a part of a request's target, in which each char stands for one byte. */
  static String decode(String raw) {
    ByteBuffer bytes = ByteBuffer.allocate(raw.length());
    int at = 0;
    while (at < raw.length()) {
      if (raw.charAt(at) != '%') {
        bytes.put((byte) raw.charAt(at));
        at++;
      } else if (at + 2 < raw.length()
          && HexFormat.isHexDigit(raw.charAt(at + 1))
          && HexFormat.isHexDigit(raw.charAt(at + 2))) {
        bytes.put((byte) HexFormat.fromHexDigits(raw, at + 1, at + 3));
        at += 3;
      } else {
        throw HttpError.badRequest("A % needs two hexadecimal digits. Write %25 for the sign.");
      }
    }
    try {
      return UTF_8.newDecoder().decode(bytes.flip()).toString();
    } catch (CharacterCodingException e) {
      throw HttpError.badRequest("The URL and a form must be percent-encoded UTF-8.");
    }
  }
}
