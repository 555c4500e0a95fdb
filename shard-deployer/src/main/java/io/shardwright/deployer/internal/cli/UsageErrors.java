package io.shardwright.deployer.internal.cli;

import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.util.text.Suggestions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says what is wrong with a command line, and what was probably meant. */
final class UsageErrors {
  private static final Set<Class<?>> WHOLE_NUMBERS =
      Set.of(short.class, Short.class, int.class, Integer.class, long.class, Long.class);

  private UsageErrors() {}

  static UsageException unknownCommand(String name, List<String> commands) {
    String advice =
        Suggestions.closest(name, commands)
            .map(UsageErrors::offer)
            .orElse("Use one of: " + String.join(", ", commands) + ".");
    return new UsageException("There is no command '" + name + "'. " + advice);
  }

  /** Hadoop's own tools take one dash, but here {@code -overwrite} would be {@code -o verwrite}. */
  static void requireTwoDashes(CommandLine parser, List<String> arguments) {
    for (String argument : arguments) {
      if (argument.equals("--")) {
        return;
      }
      if (argument.startsWith("-")
          && parser.getCommandSpec().optionsMap().containsKey("-" + argument)) {
        throw new UsageException("Write -" + argument + " with two dashes.");
      }
    }
  }

  static UsageException explain(ParameterException failure) {
    if (failure.getCause() instanceof UsageException usage) {
      return usage;
    }
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    String problem =
        failure instanceof UnmatchedArgumentException surplus && !surplus.getUnmatched().isEmpty()
            ? unmatched(command, surplus.getUnmatched())
            : wrongValue(failure).orElseGet(() -> asPicocliSays(failure));
    return new UsageException(problem + " See '" + command.name() + " --help'.", failure);
  }

  private static String unmatched(CommandSpec command, List<String> words) {
    Optional<String> dashed = words.stream().filter(word -> word.matches("(?s)-.+")).findFirst();
    if (dashed.isEmpty()) {
      return "Did not expect '%s'. The form is: %s.%s"
          .formatted(
              words.get(0),
              HelpText.synopsis(command),
              command.positionalParameters().size() > 1 ? " Quote a query that has spaces." : "");
    }
    String name = dashed.get().split("=", 2)[0];
    if (command.name().equals(Parsers.TOOL)) {
      return "There is no option '" + name + "' that may stand before the command's name.";
    }
    List<String> known = List.copyOf(command.optionsMap().keySet());
    return "There is no option '"
        + name
        + "'. "
        + Suggestions.closest(name, known)
            .filter(closest -> name.length() > 2) // Any two short options are one typo apart.
            .map(UsageErrors::offer)
            .orElse("The form is: " + HelpText.synopsis(command) + ".")
        + (name.startsWith("--") || command.positionalParameters().isEmpty()
            ? ""
            : " Put -- before an argument that starts with a dash.");
  }

  private static Optional<String> wrongValue(ParameterException failure) {
    if (!(failure.getArgSpec() instanceof OptionSpec option) || failure.getValue() == null) {
      return Optional.empty();
    }
    Class<?> type = option.auxiliaryTypes()[0];
    String name =
        Stream.of(option.names())
            .filter(one -> one.startsWith("--"))
            .findFirst()
            .orElse(option.shortestName());
    String start = name + " takes ";
    String end = ", not '" + failure.getValue() + "'.";
    if (option.converters().length > 0) {
      return failure.getCause() instanceof TypeConversionException reason
          ? Optional.of(name + ": " + reason.getMessage() + ".")
          : Optional.empty();
    }
    if (type.isEnum()) {
      return Optional.of(
          start + "one of " + String.join(", ", CompletionCommand.choices(option)) + end);
    }
    if (WHOLE_NUMBERS.contains(type)) {
      boolean digits = failure.getValue().matches("[0-9]+");
      return Optional.of(start + (digits ? "a smaller number" : "a whole number") + end);
    }
    return Optional.empty();
  }

  private static String asPicocliSays(ParameterException failure) {
    return String.valueOf(failure.getMessage())
        .replaceFirst("^Error: ", "")
        .replaceFirst("\\.?$", ".");
  }

  private static String offer(String closest) {
    return "Did you mean '" + closest + "'?";
  }
}
