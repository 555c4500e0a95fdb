package io.shardwright.deployer.internal.http;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Where a server listens, and who may call it. Beyond loopback it needs a token or a waiver.
 *
 * @param tokenWaived whether the user has chosen to serve other machines without a token
 * @param hostNames the names besides loopback's that a server on loopback answers to
 */
public record ListenSettings(
    InetSocketAddress address,
    Credentials credentials,
    boolean tokenWaived,
    Set<String> hostNames) {
  public ListenSettings {
    if (!address.getAddress().isLoopbackAddress() && credentials.token() == null && !tokenWaived) {
      throw new IllegalArgumentException(
          "Other machines can reach "
              + address.getHostString()
              + ", so it needs a token. Give --token-file FILE or set SHARDWRIGHT_TOKEN; or let"
              + " anybody read every index with --insecure-no-token.");
    }
    hostNames =
        hostNames.stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns a free port on loopback. */
  public static ListenSettings loopback(Credentials credentials) {
    return new ListenSettings(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), credentials, false, Set.of());
  }

  /** Returns whether a request may call it by a host name. It never looks the name up. */
  public boolean acceptsHost(String host) {
    String name = host.toLowerCase(Locale.ROOT);
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(name);
    return !isLoopback()
        || (literal != null && literal.isLoopbackAddress())
        || name.equals("localhost")
        || name.equalsIgnoreCase(address.getHostString())
        || hostNames.contains(name);
  }

  public boolean isLoopback() {
    return address.getAddress().isLoopbackAddress();
  }
}
