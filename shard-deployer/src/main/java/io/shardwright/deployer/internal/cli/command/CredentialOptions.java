package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.http.BearerToken;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.Tls;
import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The token and the TLS files, for a node and for whoever calls one. A picocli mixin. */
final class CredentialOptions {
  private static final String TOKEN_VARIABLE = "SHARDWRIGHT_TOKEN";
  private static final String PASSWORD_VARIABLE = "SHARDWRIGHT_TLS_PASSWORD";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      order = 30,
      description = "A local file with the token. Default: $" + TOKEN_VARIABLE + ", if set.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--tls-keystore",
      paramLabel = "FILE",
      order = 32,
      description = "Use TLS, with the key in this PKCS #12 or JKS file.")
  private @Nullable Path keyStore;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      order = 33,
      description = "A file with the key store's password. Default: $" + PASSWORD_VARIABLE + ".")
  private @Nullable Path passwordFile;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      order = 34,
      description = "PEM certificates to trust when calling nodes. Default: the key store's.")
  private @Nullable Path trusted;

  /** Returns what a node needs. With TLS it must have a key. */
  Credentials forServer(Context context) throws IOException {
    if (keyStore == null && (trusted != null || passwordFile != null)) {
      throw new UsageException("A node that uses TLS needs its key: give --tls-keystore FILE.");
    }
    return forClient(context);
  }

  Credentials forClient(Context context) throws IOException {
    BearerToken token = token(context);
    if (keyStore == null && trusted == null) {
      return new Credentials(token, null);
    }
    String password =
        passwordFile == null
            ? context.environment().getOrDefault(PASSWORD_VARIABLE, "")
            : read(passwordFile).replaceFirst("\\R\\z", "");
    return new Credentials(token, Tls.context(keyStore, password.toCharArray(), trusted));
  }

  /** An empty variable is an error: taking it for "no token" would open the node in silence. */
  private @Nullable BearerToken token(Context context) {
    String text = tokenFile == null ? context.environment().get(TOKEN_VARIABLE) : read(tokenFile);
    try {
      return text == null ? null : new BearerToken(text);
    } catch (IllegalArgumentException e) {
      String source = tokenFile == null ? TOKEN_VARIABLE : tokenFile.toString();
      throw new UsageException(source + " holds no usable token. " + e.getMessage(), e);
    }
  }

  static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UsageException("Cannot read " + file + ": " + IoErrors.reason(e) + ".", e);
    }
  }
}
