package io.shardwright.deployer.internal.http;

import io.netty.handler.codec.http.HttpHeaders;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides from its headers whether a request may come in. It never looks up a name. */
final class AccessControl {
  private static final Pattern AUTHORITY = Pattern.compile("(\\[[^]]*]|[^:]*)(:\\d*)?");

  private final ListenSettings listenSettings;

  AccessControl(ListenSettings listenSettings) {
    this.listenSettings = listenSettings;
  }

  /**
   * A page from elsewhere can make a browser on this machine call loopback, even under that page's
   * own host name. So loopback is no protection unless the name and the origin are checked.
   */
  void checkHostAndOrigin(HttpHeaders headers) {
    if (!listenSettings.isLoopback()) {
      return;
    }
    for (String host : headers.getAll("Host")) {
      requireOwn("host", host);
    }
    for (String origin : headers.getAll("Origin")) {
      requireOwn("origin", origin.replaceFirst("^https?://", ""));
    }
  }

  void checkToken(HttpHeaders headers) {
    BearerToken token = listenSettings.credentials().token();
    if (token != null && !token.accepts(headers.get("Authorization", ""))) {
      throw new HttpError(
          401,
          "unauthorized",
          (headers.contains("Authorization") ? "The token is wrong." : "This node needs a token.")
              + " Send the header 'Authorization: Bearer TOKEN'.");
    }
  }

  private void requireOwn(String what, String authority) {
    Matcher parts = AUTHORITY.matcher(authority.toLowerCase(Locale.ROOT));
    if (!parts.matches() || !listenSettings.acceptsHost(parts.group(1))) {
      throw new HttpError(
          403,
          "foreign_host",
          "This node listens on loopback, and refuses the "
              + what
              + " '"
              + authority
              + "'. Use localhost, or start it with --allow-host NAME.");
    }
  }
}
