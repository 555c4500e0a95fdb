package io.shardwright.examples.alg.internal.run;

import io.shardwright.examples.alg.internal.config.Config;
import io.shardwright.examples.alg.internal.engine.AnalyzerNames;
import io.shardwright.examples.alg.internal.feed.Queries;
import io.shardwright.examples.alg.internal.syntax.AlgException;
import io.shardwright.examples.alg.internal.syntax.Property;
import io.shardwright.internal.util.text.Suggestions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks every value that a property will take, and names the properties that have no effect:
 * before the run where that is certain, and after it those that nothing has read.
 */
final class PropertyAudit {
  private static final Pattern LIKE_A_VALUE =
      Pattern.compile("(?i)[\\d.]+|true|false|shardwright|lucene|\\w+(Directory|Analyzer)");

  private final List<Property> header;
  private final List<Property> all;
  private final Config config;
  private final Findings findings;
  private final Set<Property> named = new HashSet<>();

  /** Takes the properties of the header and the command line, and those that tasks set. */
  PropertyAudit(List<Property> header, List<Property> assigned, Config config, Findings findings) {
    this.header = header;
    this.config = config;
    this.findings = findings;
    all = Stream.concat(header.stream(), assigned.stream()).toList();
  }

  /** Returns all values that a property may take during the run. */
  List<String> values(String name) {
    return all.stream()
        .filter(property -> property.name().equals(name) && replacement(property) == null)
        .flatMap(property -> property.values().stream())
        .toList();
  }

  void before(boolean hasOwnTasks) {
    boolean hasOwnClasses =
        hasOwnTasks
            || Stream.of("content.source", "query.maker")
                .flatMap(name -> values(name).stream())
                .anyMatch(this::isOwnClass);
    for (Property property : all) {
      Property later = replacement(property);
      if (later == null) {
        checkValues(property);
        checkEffect(property, hasOwnClasses);
      } else if (later.line() == AlgException.COMMAND_LINE) {
        named.add(property);
      } else {
        noEffect(property, ", since line " + later.line() + " sets it again.");
      }
    }
  }

  void after() {
    for (Property property : all) {
      if (!named.contains(property) && !config.wasAsked(property.name())) {
        noEffect(property, " in this run: nothing read it." + suggestion(property.name()));
      }
    }
  }

  private void checkValues(Property property) {
    try {
      property
          .values()
          .forEach(value -> KnownProperties.check(property.name(), value, config.loader()));
      if (property.name().equals("analyzer")) {
        checkAnalyzers(property);
      }
    } catch (IllegalArgumentException e) {
      findings.error(property.line(), property.name() + ": " + e.getMessage());
    }
    String column = property.column();
    if (column != null && LIKE_A_VALUE.matcher(column).matches()) {
      findings.warn(
          property.line(),
          "'"
              + column
              + "' is taken as the heading of "
              + property.name()
              + " in reports, and not as its first value.");
    }
  }

  /** Checks the pairs of analyzer and engine that the rounds bring together. */
  private void checkAnalyzers(Property analyzers) {
    List<String> engines = engines();
    for (int round = 0; round < engines.size() * analyzers.values().size(); round++) {
      AnalyzerNames.check(
          analyzers.value(round), engines.get(round % engines.size()), config.loader());
    }
  }

  private void checkEffect(Property property, boolean hasOwnClasses) {
    String name = property.name();
    Optional<String> reason = KnownProperties.withoutEffect(name);
    if (reason.isPresent()) {
      noEffect(property, " here: " + reason.get() + ".");
    } else if (!KnownProperties.isKnown(name) && !hasOwnClasses) {
      noEffect(property, " here: it is unknown." + suggestion(name));
    } else if (name.equals("compound") && engines().contains(Config.SHARDWRIGHT)) {
      noEffect(property, " on Shardwright, whose segments are always one file.");
    } else if (name.equals("build.options") && engines().contains(Config.LUCENE)) {
      noEffect(property, " on Lucene's job.");
    } else if (name.equals("query.maker")
        && property.values().stream().anyMatch(Queries::isStandIn)) {
      findings.warn(
          property.line(),
          "Lucene's list of queries is not here, so queries are drawn from the documents.");
    }
  }

  private List<String> engines() {
    List<String> engines = new ArrayList<>();
    if (config.peek("engine").isEmpty()) {
      engines.add(Config.SHARDWRIGHT);
    }
    values("engine").forEach(engine -> engines.add(engine.toLowerCase(Locale.ROOT)));
    return engines;
  }

  private boolean isOwnClass(String name) {
    return config.loader().getResource(name.replace('.', '/') + ".class") != null;
  }

  /** Returns the property of the header or the command line that holds in place of one. */
  private @Nullable Property replacement(Property property) {
    Property last =
        header.stream()
            .filter(other -> other.name().equals(property.name()))
            .reduce((earlier, later) -> later)
            .orElse(property);
    return header.contains(property) && !last.equals(property) ? last : null;
  }

  private static String suggestion(String name) {
    return KnownProperties.isKnown(name)
        ? ""
        : Suggestions.closest(name, KnownProperties.names())
            .map(closest -> " Did you mean '" + closest + "'?")
            .orElse("");
  }

  private void noEffect(Property property, String reason) {
    named.add(property);
    findings.warn(property.line(), "The property '" + property.name() + "' has no effect" + reason);
  }
}
