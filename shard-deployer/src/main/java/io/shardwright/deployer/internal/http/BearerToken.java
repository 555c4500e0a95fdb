package io.shardwright.deployer.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.util.bytes.Sha256;
import java.security.MessageDigest;

/** The secret that clients and nodes share. Neither its text nor any message shows it. */
public final class BearerToken {
  private static final String SCHEME = "Bearer ";
  private static final int MIN_LENGTH = 8;

  private final String secret;
  private final byte[] digest;

  /** Creates a token from a text, less the white space around it. */
  public BearerToken(String text) {
    secret = text.strip();
    if (secret.length() < MIN_LENGTH || !secret.chars().allMatch(c -> c > ' ' && c <= '~')) {
      throw new IllegalArgumentException(
          "A token is one word of at least "
              + MIN_LENGTH
              + " ASCII characters. Make one with: openssl rand -hex 32");
    }
    digest = digest(secret);
  }

  String authorization() {
    return SCHEME + secret;
  }

  /** Compares digests in constant time, which hides the secret's length as well. */
  boolean accepts(String authorization) {
    return authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
        && MessageDigest.isEqual(digest, digest(authorization.substring(SCHEME.length()).strip()));
  }

  @Override
  public String toString() {
    return "Token[hidden]";
  }

  private static byte[] digest(String text) {
    return Sha256.newDigest().digest(text.getBytes(UTF_8));
  }
}
