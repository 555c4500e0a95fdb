package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.ListenSettings;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that decide who can reach a node. A picocli mixin. */
final class ListenOptions {
  @Option(
      names = "--port",
      paramLabel = "N",
      order = 2,
      description = "The port; 0 takes a free one. Default: 8470.")
  private int port = 8470;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      order = 20,
      description = "Listen here. Default: 127.0.0.1. Any address but loopback needs a token.")
  private String bind = "127.0.0.1";

  @Option(
      names = "--allow-host",
      split = ",",
      paramLabel = "NAME",
      order = 21,
      description = "On loopback, also answer to this host name, as a proxy may send it.")
  private List<String> hostNames = new ArrayList<>();

  @Option(
      names = "--insecure-no-token",
      order = 31,
      description = "Let anybody who can reach the address read every index.")
  private boolean tokenWaived;

  @Mixin private CredentialOptions credentials = new CredentialOptions();

  /** Checks the options. It opens no socket. */
  ListenSettings listenSettings(Context context) throws IOException {
    if (port < 0 || port > 65_535) {
      throw new UsageException("--port must be from 0 to 65535, not " + port + ".");
    }
    Credentials given = credentials.forServer(context);
    InetSocketAddress address;
    try {
      address = new InetSocketAddress(InetAddress.getByName(bind), port);
    } catch (UnknownHostException e) {
      throw new UsageException("--bind takes an address of this machine, not '" + bind + "'.", e);
    }
    return UsageException.check(
        () -> new ListenSettings(address, given, tokenWaived, Set.copyOf(hostNames)));
  }
}
