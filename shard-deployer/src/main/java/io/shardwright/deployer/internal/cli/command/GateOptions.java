package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.store.upload.Gate;
import io.shardwright.deployer.internal.store.upload.Gates;
import io.shardwright.deployer.internal.util.UsageException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set and override a deploy's gates. A picocli mixin. */
final class GateOptions {
  private static final BigDecimal DEFAULT_LOSS = new BigDecimal("0.5");
  private static final Pattern SMOKE = Pattern.compile("([0-9]{1,18})=(.*)", Pattern.DOTALL);

  @Option(
      names = "--max-loss",
      paramLabel = "P%",
      order = 520,
      description = "The share of the current version's documents that may be lost. Default: 50%%.")
  @Nullable String maxLoss;

  @Option(
      names = "--smoke",
      paramLabel = "[N=]QUERY",
      order = 521,
      description = "A query that must have at least N hits. Default: 1. May be repeated.")
  List<String> smoke = new ArrayList<>();

  @Option(
      names = "--allow-older",
      order = 522,
      description = "Deploy a build that started before the current version's.")
  boolean allowOlder;

  @Option(
      names = "--allow-incomplete",
      order = 523,
      description = "Deploy without _SUCCESS, and without opening the shards.")
  boolean allowIncomplete;

  @Option(
      names = "--allow-stale-base",
      order = 523,
      description = "Deploy an incremental build whose base is not the current version.")
  boolean allowStaleBase;

  @Option(
      names = "--force",
      order = 524,
      description = "Pass all gates. Files must still match their checksums.")
  boolean force;

  boolean isGiven() {
    return maxLoss != null
        || !smoke.isEmpty()
        || allowOlder
        || allowIncomplete
        || allowStaleBase
        || force;
  }

  List<Gate> gates() {
    List<Gate> gates = new ArrayList<>();
    if (!allowIncomplete) {
      gates.add(Gates.complete());
    }
    if (!allowStaleBase) {
      gates.add(Gates.currentBase());
    }
    gates.add(Gates.maxLoss(maxLoss == null ? DEFAULT_LOSS : share(maxLoss)));
    if (!allowOlder) {
      gates.add(Gates.notOlder());
    }
    if (!smoke.isEmpty()) {
      gates.add(Gates.smoke(smoke.stream().map(GateOptions::smokeQuery).toList()));
    }
    return force ? List.of() : gates;
  }

  private static Gates.SmokeQuery smokeQuery(String argument) {
    Matcher parts = SMOKE.matcher(argument);
    return parts.matches()
        ? new Gates.SmokeQuery(parts.group(2), Long.parseLong(parts.group(1)))
        : new Gates.SmokeQuery(argument, 1);
  }

  private static BigDecimal share(String text) {
    if (text.matches("[0-9]*\\.?[0-9]+%?")) {
      BigDecimal share =
          new BigDecimal(text.replace("%", "")).movePointLeft(text.endsWith("%") ? 2 : 0);
      if (share.compareTo(BigDecimal.ONE) <= 0) {
        return share;
      }
    }
    throw new UsageException(
        "--max-loss takes a share from 0% to 100%, such as 20% or 0.2, not '" + text + "'.");
  }
}
