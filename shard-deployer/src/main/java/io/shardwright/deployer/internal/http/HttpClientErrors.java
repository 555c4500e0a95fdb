package io.shardwright.deployer.internal.http;

import io.shardwright.deployer.internal.util.IoErrors;
import java.io.IOException;
import java.net.ConnectException;
import java.security.cert.CertificateException;

/**
 * Describes the failures of a call to a node, since Java's client gives no message or a cryptic
 * one.
 */
public final class HttpClientErrors {
  private HttpClientErrors() {}

  /** Returns sentences in which "it" is the node. */
  public static String describe(IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        return "Its certificate is not trusted, has expired, or does not name its host."
            + " Give the certificate of its authority with --tls-ca.";
      }
    }
    return failure instanceof ConnectException
        ? "It cannot be reached."
        : "The call failed: " + IoErrors.reason(failure) + ".";
  }
}
