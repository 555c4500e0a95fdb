package io.shardwright.deployer.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Sets picocli up the same way for the tool and for each command. */
final class Parsers {
  static final String TOOL = "shardwright";

  private Parsers() {}

  /** Returns the parser of all that stands before a command's name. The rest is one positional. */
  static CommandLine forTool(CommonOptions options) {
    CommandSpec spec = CommandSpec.create().name(TOOL);
    spec.addPositional(PositionalParamSpec.builder().type(String[].class).hidden(true).build());
    spec.usageMessage()
        .customSynopsis(TOOL + " COMMAND [OPTIONS]", "       " + TOOL + " --version")
        .description("Builds sharded full-text indexes on Hadoop, deploys and searches them.")
        .commandListHeading("%nCommands:%n")
        .footer(
            "  shardwright build -i books.jsonl -o books-index",
            "  shardwright search books-index 'white whale'",
            "  shardwright deploy --help");
    return configure(new CommandLine(spec), options).setStopAtPositional(true);
  }

  static CommandLine forCommand(String name, Subcommand command, CommonOptions options) {
    return configure(new CommandLine(command).setCommandName(TOOL + " " + name), options);
  }

  static String version() throws IOException {
    Properties properties = new Properties();
    try (InputStream in = requireNonNull(Parsers.class.getResourceAsStream("build.properties"))) {
      properties.load(in);
    }
    return TOOL + " " + properties.getProperty("version");
  }

  private static CommandLine configure(CommandLine parser, CommonOptions options) {
    return parser
        .addMixin("common", options.mixin())
        .setExpandAtFiles(false) // A query or a path may well start with '@'.
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }
}
