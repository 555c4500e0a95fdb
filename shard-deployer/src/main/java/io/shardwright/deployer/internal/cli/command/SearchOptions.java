package io.shardwright.deployer.internal.cli.command;

import static java.util.Objects.requireNonNull;

import io.shardwright.deployer.internal.search.SearchOption;
import io.shardwright.deployer.internal.search.SearchRequest;
import io.shardwright.deployer.internal.util.Durations;
import io.shardwright.deployer.internal.util.UsageException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives the {@code search} command an option for each {@link SearchOption}. */
final class SearchOptions implements CommandLine.IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec command) {
    int order = 10;
    for (SearchOption<?> option : SearchOption.all()) {
      OptionSpec.Builder spec =
          OptionSpec.builder(flag(option)).description(option.description).order(order);
      switch (option.format) {
        case FLAG -> spec.type(boolean.class);
        case COUNT, COMMAND_LIMIT -> spec.type(int.class);
        case TEXT, JOINED, TIME_LIMIT -> spec.type(String.class);
        case CHOICE -> spec.type(requireNonNull(option.defaultValue).getClass());
        case LIST -> spec.type(List.class).auxiliaryTypes(String.class).splitRegex(",");
        case REPEATED -> spec.type(List.class).auxiliaryTypes(String.class);
      }
      command.addOption((option.label.isEmpty() ? spec : spec.paramLabel(option.label)).build());
      order += 2;
    }
    return command;
  }

  /** Returns the request that a parsed command line makes. */
  static SearchRequest request(CommandSpec command) {
    return new SearchRequest(
        option -> {
          String flag = flag(option);
          Object value = command.findOption(flag).getValue();
          if (option.format == SearchOption.ValueFormat.COUNT
              && value instanceof Integer count
              && count < 0) {
            throw new UsageException(flag + " must be 0 or more.");
          }
          return option.format == SearchOption.ValueFormat.TIME_LIMIT
                  && value instanceof String text
              ? UsageException.check(() -> Durations.parse(flag, text))
              : value;
        });
  }

  private static String flag(SearchOption<?> option) {
    return (option.name.length() == 1 ? "-" : "--")
        + option.name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }
}
