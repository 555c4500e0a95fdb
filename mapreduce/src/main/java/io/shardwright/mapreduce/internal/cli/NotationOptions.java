package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.mapreduce.internal.document.coerce.Notation;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The options that settle how numbers and dates in typed fields are written. */
final class NotationOptions {
  @Option(
      names = "--decimal-separator",
      paramLabel = "point|comma",
      description = "Settles numbers such as 1,234 in typed fields.")
  private String decimalSeparator = "auto";

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Settles dates such as 03/04/2021.")
  private Notation.DateOrder dateOrder = Notation.DateOrder.AUTO;

  @Option(
      names = "--date-format",
      paramLabel = "PATTERN",
      description = "Another spelling of dates, such as dd.MM.yy. May be repeated.")
  private List<String> datePatterns = new ArrayList<>();

  @Option(
      names = "--epoch-unit",
      paramLabel = "UNIT",
      description = "What numbers in date fields count since 1970: seconds or milliseconds.")
  private Notation.EpochUnit epochUnit = Notation.EpochUnit.AUTO;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The zone of dates that name none, such as Europe/Berlin. Default: UTC.")
  private String zone = "UTC";

  Notation spelling() {
    return UsageException.check(
        () -> new Notation(separator(), dateOrder, datePatterns, epochUnit, zone()));
  }

  private Notation.DecimalSeparator separator() {
    return switch (decimalSeparator.toLowerCase(Locale.ROOT)) {
      case "auto" -> Notation.DecimalSeparator.AUTO;
      case "point", "." -> Notation.DecimalSeparator.POINT;
      case "comma", "," -> Notation.DecimalSeparator.COMMA;
      default ->
          throw new UsageException(
              "--decimal-separator takes point or comma, not '" + decimalSeparator + "'.");
    };
  }

  private ZoneId zone() {
    try {
      return ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw new UsageException(
          "--time-zone takes a zone such as Europe/Berlin or +02:00, not '" + zone + "'.", e);
    }
  }
}
