package io.shardwright.deployer.internal.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out {@code --help}. A mixin whose name ends in a colon is a section with that heading. */
final class HelpText {
  private static final String GENERIC_OPTIONS =
      "%nHadoop's generic options (-D NAME=VALUE, -conf FILE, -fs URI, -libjars JARS) may stand"
          + " before or after the command's name.%n";

  private HelpText() {}

  /** Returns the help. The parser is of no use afterwards. */
  static String of(CommandLine parser) {
    CommandSpec command = parser.getCommandSpec();
    UsageMessageSpec usage = command.usageMessage();
    if (usage.customSynopsis().length == 0) {
      usage.customSynopsis(synopsis(command));
    }
    usage
        .width(100)
        .longOptionsMaxWidth(28)
        .parameterListHeading(parser.getSubcommands().isEmpty() ? "%n" : "")
        .optionListHeading("%nOptions:%n")
        .footerHeading(GENERIC_OPTIONS + "%nExamples:%n");
    parser.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpText::options);
    return parser.setSeparator(" ").getUsageMessage(Help.Ansi.OFF);
  }

  /** Returns the shortest form of a command: its arguments and the options that it needs. */
  static String synopsis(CommandSpec command) {
    String[] custom = command.usageMessage().customSynopsis();
    if (custom.length > 0) {
      return custom[0];
    }
    StringJoiner words = new StringJoiner(" ").add(command.name());
    for (PositionalParamSpec argument : command.positionalParameters()) {
      words.add(argument.paramLabel());
    }
    for (OptionSpec option : command.options()) {
      if (option.required()) {
        words.add(option.shortestName()).add(option.paramLabel());
      }
    }
    return words.add("[OPTIONS]").toString();
  }

  private static String options(Help help) {
    List<OptionSpec> general = new ArrayList<>(help.commandSpec().options());
    StringBuilder sections = new StringBuilder();
    help.commandSpec()
        .mixins()
        .forEach(
            (name, mixin) -> {
              if (name.endsWith(":")) {
                general.removeAll(mixin.options());
                sections.append("%n%s%n".formatted(name)).append(list(help, mixin.options()));
              }
            });
    return list(help, general) + sections;
  }

  private static String list(Help help, List<OptionSpec> options) {
    return help.optionListExcludingGroups(
        options.stream()
            .filter(option -> !option.hidden())
            .sorted(Comparator.comparingInt(OptionSpec::order))
            .toList(),
        help.createDefaultLayout(),
        null,
        help.parameterLabelRenderer());
  }
}
