package io.shardwright.deployer.internal.cli;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command-line tool: a list of commands, and the way from arguments to an exit code. */
public final class Cli {
  private static final int SUCCESS = 0;
  private static final int FAILURE = 1;
  private static final int WRONG_USAGE = 2;

  private final Map<String, Supplier<Subcommand>> commands;

  /** Creates a tool whose only command is {@code completion}. */
  public Cli() {
    this(Map.of());
  }

  private Cli(Map<String, Supplier<Subcommand>> commands) {
    this.commands = new TreeMap<>(commands);
    this.commands.put("completion", () -> new CompletionCommand(this.commands));
  }

  /** Returns a tool with one more command. Only the command that runs is created and examined. */
  public Cli with(String name, Supplier<Subcommand> command) {
    Map<String, Supplier<Subcommand>> more = new TreeMap<>(commands);
    more.put(name, command);
    return new Cli(more);
  }

  /** Returns the names of the commands. */
  public List<String> names() {
    return List.copyOf(commands.keySet());
  }

  /**
   * Runs as the main method of this process, and ends it. Under Oozie the process is the
   * launcher's: there it returns on success and throws on failure.
   */
  public void runAndExit(String... arguments) {
    ProcessEnvironment process = ProcessEnvironment.system();
    boolean underOozie = new OozieAction(process).isActive();
    ExitStatus exit = execute(process, !underOozie, Utf8Arguments.recover(arguments));
    if (!underOozie) {
      System.exit(exit.code());
    }
    if (exit.code() != SUCCESS) {
      throw new IllegalStateException(exit.message());
    }
  }

  /** Runs a command with no effect on the process, and returns the exit code. */
  public int run(ProcessEnvironment process, String... arguments) {
    return execute(process, false, arguments).code();
  }

  private record ExitStatus(int code, String message) {}

  private ExitStatus execute(ProcessEnvironment process, boolean ownsLog, String[] arguments) {
    Context context = new Context(process);
    Throwable failure = null;
    try {
      Subcommand command = parse(context, arguments);
      if (command != null) {
        if (ownsLog) {
          configureLog(context);
        }
        command.run(context);
        for (String name : new OozieAction(process).writeOutput(context.results())) {
          context.err().println("The result '" + name + "' does not fit in Oozie's 2 KB.");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure = e;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      failure = context.explain(e);
    }
    try {
      context.out().flush();
    } catch (UncheckedOutput.FailedException e) {
      failure = failure == null ? e : failure;
    }
    if (failure == null
        || (failure instanceof UncheckedOutput.FailedException e && e.readerLeft())) {
      return new ExitStatus(SUCCESS, "");
    }
    String message = Errors.describe(failure);
    context.err().println(Parsers.TOOL + ": " + message);
    if (context.verbose()) {
      failure.printStackTrace(context.err());
    }
    return new ExitStatus(failure instanceof UsageException ? WRONG_USAGE : FAILURE, message);
  }

  /** Returns the command to run, or null if the arguments only asked for help or the version. */
  private @Nullable Subcommand parse(Context context, String[] arguments) throws IOException {
    CommandLine tool = Parsers.forTool(context.options());
    ParseResult before = parse(tool, List.of(arguments));
    List<String> rest = new ArrayList<>(List.of(before.matchedPositionalValue(0, new String[0])));
    boolean help = before.isUsageHelpRequested();
    if (!rest.isEmpty() && rest.get(0).equals("help")) {
      rest.remove(0);
      help = true;
    }
    if (before.isVersionHelpRequested() || rest.equals(List.of("version"))) {
      context.out().println(Parsers.version());
      return null;
    }
    if (rest.isEmpty()) {
      commands.forEach((name, command) -> tool.addSubcommand(name, command.get()));
      (help ? context.out() : context.err()).print(HelpText.of(tool));
      if (help) {
        return null;
      }
      throw new UsageException("Name a command.");
    }
    String name = rest.remove(0);
    Supplier<Subcommand> factory = commands.get(name);
    if (factory == null) {
      throw UsageErrors.unknownCommand(name, names());
    }
    Subcommand command = factory.get();
    CommandLine parser = Parsers.forCommand(name, command, context.options());
    UsageErrors.requireTwoDashes(parser, rest);
    if (help || parse(parser, rest).isUsageHelpRequested()) {
      context.out().print(HelpText.of(parser));
      return null;
    }
    if (parser.isVersionHelpRequested()) {
      context.out().println(Parsers.version());
      return null;
    }
    return command;
  }

  private static ParseResult parse(CommandLine parser, List<String> arguments) {
    try {
      return parser.parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException e) {
      throw UsageErrors.explain(e);
    }
  }

  private static void configureLog(Context context) {
    try {
      HadoopLog.configure(context.verbose());
    } catch (LinkageError e) {
      if (context.verbose()) {
        context.err().println("This Hadoop does not log through Log4j 1; its own settings apply.");
      }
    }
  }
}
