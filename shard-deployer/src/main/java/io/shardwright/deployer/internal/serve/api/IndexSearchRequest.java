package io.shardwright.deployer.internal.serve.api;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.Parameters;
import io.shardwright.deployer.internal.search.SearchOption;
import io.shardwright.deployer.internal.search.SearchRequest;
import io.shardwright.deployer.internal.util.Durations;
import io.shardwright.deployer.internal.util.Units;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search of one of the served indexes, read from HTTP parameters.
 *
 * @param options their time limit is what was left when the request was read
 * @param partial whether a result without some shards is better than none
 * @param parameters all of the above as it came, from which another node can read the same request
 */
public record IndexSearchRequest(
    IndexTarget target,
    String query,
    SearchRequest options,
    boolean partial,
    Parameters parameters) {

  static final List<String> NAMES = names();

  /** Each item of a list is work that no clause limit counts. */
  private static final int MAX_ITEMS = 256;

  /**
   * Reads and checks the parameters. None of them names an analyzer or a class.
   *
   * @param waited how much of the time limit has passed
   */
  public static IndexSearchRequest parse(
      String index, Parameters given, QueryLimits limits, Duration waited) {
    given.allowOnly(NAMES);
    IndexTarget target = IndexTarget.of(index, given);
    if (given.find(SearchOption.AFTER.name).isPresent() && target.version().isEmpty()) {
      throw HttpError.badRequest(
          "'after' needs 'version', so that all pages come from one version. Copy it from the"
              + " Index-Version header of the page before.");
    }
    SearchRequest options = new SearchRequest(option -> read(option, given, limits, waited));
    return new IndexSearchRequest(
        target, given.required("q"), options, given.flag("partial"), given);
  }

  private static @Nullable Object read(
      SearchOption<?> option, Parameters given, QueryLimits limits, Duration waited) {
    String name = option.name;
    return switch (option.format) {
      case FLAG -> given.flag(name);
      case COUNT ->
          (int) given.number(name, (Integer) requireNonNull(option.defaultValue), limits.hits());
      case TEXT -> given.find(name).orElse(null);
      case CHOICE -> given.choice(name, (Enum<?>) requireNonNull(option.defaultValue));
      case LIST -> bounded(name, given.list(name));
      case REPEATED -> bounded(name, given.all(name));
      case JOINED ->
          given.list(name).isEmpty() ? null : String.join(",", bounded(name, given.list(name)));
      case TIME_LIMIT -> timeLeft(timeLimit(given, limits), waited);
      case COMMAND_LIMIT -> null;
    };
  }

  private static List<String> names() {
    List<String> names = new ArrayList<>(List.of("q"));
    SearchOption.all().stream()
        .filter(option -> option.format != SearchOption.ValueFormat.COMMAND_LIMIT)
        .forEach(option -> names.add(option.name));
    names.add(names.indexOf(SearchOption.AFTER.name) + 1, "version");
    names.add("partial");
    return List.copyOf(names);
  }

  private static List<String> bounded(String name, List<String> items) {
    if (items.size() > MAX_ITEMS) {
      throw HttpError.badRequest("'" + name + "' takes at most " + MAX_ITEMS + " items.");
    }
    return items;
  }

  static Duration timeLimit(Parameters given, QueryLimits limits) {
    Duration asked =
        given
            .find("timeLimit")
            .map(text -> Durations.parse("'timeLimit'", text))
            .orElse(limits.time());
    if (asked.compareTo(limits.time()) > 0) {
      throw HttpError.badRequest(
          "'timeLimit' is above this node's limit of " + Units.duration(limits.time()) + ".");
    }
    return asked;
  }

  /** Whole milliseconds are deducted, so that a message names the limit as the user knows it. */
  static Duration timeLeft(Duration limit, Duration waited) {
    if (waited.compareTo(limit) >= 0) {
      throw new HttpError(
          503,
          "time_limit",
          "The query's time limit of " + limit.toMillis() + " ms passed before it could start.");
    }
    return limit.minusMillis(waited.toMillis());
  }
}
