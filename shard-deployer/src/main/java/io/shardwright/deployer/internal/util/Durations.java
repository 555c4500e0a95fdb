package io.shardwright.deployer.internal.util;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a length of time as users write it in options and parameters. */
public final class Durations {
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?)(ms|[smhd])?");

  /** Some 31 years, so that a deadline in nanoseconds cannot overflow. */
  private static final BigDecimal MAX_NANOSECONDS = BigDecimal.TEN.pow(18);

  private Durations() {}

  /** Reads for instance "0.5" or "2m". A message about any other text starts with {@code name}. */
  public static Duration parse(String name, String text) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          name
              + " takes seconds or a time with a unit, as in 0.5, 200ms, 5m, 12h or 2d, not '"
              + text
              + "'.");
    }
    long unit =
        switch (Objects.requireNonNullElse(parts.group(2), "s")) {
          case "ms" -> 1;
          case "s" -> 1_000;
          case "m" -> 60_000;
          case "h" -> 3_600_000;
          default -> 86_400_000;
        };
    BigDecimal nanoseconds =
        new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit * 1_000_000));
    return Duration.ofNanos(nanoseconds.min(MAX_NANOSECONDS).longValue());
  }
}
