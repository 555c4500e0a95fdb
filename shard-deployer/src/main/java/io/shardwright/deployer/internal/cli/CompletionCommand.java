package io.shardwright.deployer.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The {@code completion} command. Picocli's own script offers no files for an option that is a
 * string, as all paths here are, and it changes Zsh's options and aliases.
 */
@Command(
    description = "Print a script that lets Bash or Zsh complete commands, options and values.",
    footer = "  shardwright completion > ~/.shardwright-completion.sh")
final class CompletionCommand implements Subcommand {
  private final Map<String, Supplier<Subcommand>> commands;

  CompletionCommand(Map<String, Supplier<Subcommand>> commands) {
    this.commands = commands;
  }

  @Override
  public void run(Context context) throws IOException {
    Map<String, CommandLine> parsers = new TreeMap<>();
    parsers.put("", Parsers.forTool(new CommonOptions()));
    commands.forEach(
        (name, command) ->
            parsers.put(name, Parsers.forCommand(name, command.get(), new CommonOptions())));
    StringJoiner values = new StringJoiner("\n");
    StringJoiner options = new StringJoiner("\n");
    parsers.forEach(
        (name, parser) -> {
          addValues(values, name, parser.getCommandSpec().options());
          String known = String.join(" ", parser.getCommandSpec().optionsMap().keySet());
          options.add("        '%s -'*) echo '%s' ;;".formatted(name, known));
        });
    try (InputStream in =
        requireNonNull(CompletionCommand.class.getResourceAsStream("completion.sh"))) {
      String script =
          new String(in.readAllBytes(), UTF_8)
              .replace("%COMMANDS%", String.join(" ", commands.keySet()))
              .replace("%VALUES%", values.toString())
              .replace("%OPTIONS%", options.toString());
      context.out().print(script);
    }
  }

  /** Returns the values that an option takes, as the manual spells them; none if it takes any. */
  static List<String> choices(OptionSpec option) {
    if (option.paramLabel().matches("[a-z]+(\\|[a-z]+)+")) {
      return List.of(option.paramLabel().split("\\|", -1));
    }
    List<String> choices = new ArrayList<>();
    if (option.completionCandidates() != null) {
      option.completionCandidates().forEach(name -> choices.add(name.toLowerCase(Locale.ROOT)));
    }
    return choices;
  }

  private static void addValues(StringJoiner cases, String command, List<OptionSpec> options) {
    Map<String, StringJoiner> byChoices = new TreeMap<>();
    for (OptionSpec option : options) {
      if (option.arity().max() > 0) {
        StringJoiner patterns =
            byChoices.computeIfAbsent(
                String.join(" ", choices(option)), unused -> new StringJoiner(" | "));
        for (String name : option.names()) {
          patterns.add("'" + command + " " + name + "'");
        }
      }
    }
    byChoices.forEach(
        (choices, patterns) -> cases.add("    %s) echo '%s' ;;".formatted(patterns, choices)));
  }
}
