package io.shardwright.internal.analysis.chain;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One step of a specification, such as {@code stop(a, the)}. */
public record ChainStep(String name, List<String> arguments) {
  private static final Pattern BARE = Pattern.compile("[\\p{L}\\p{N}\\p{M}_.$'-]+");

  public ChainStep {
    arguments = List.copyOf(arguments);
  }

  public void requireNoArguments() {
    if (!arguments.isEmpty()) {
      throw new IllegalArgumentException("'" + name + "' takes no arguments");
    }
  }

  /** Returns the text that {@link ChainParser} reads back as this step. */
  @Override
  public String toString() {
    if (arguments.isEmpty()) {
      return name;
    }
    return arguments.stream()
        .map(ChainStep::quote)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  private static String quote(String argument) {
    if (BARE.matcher(argument).matches()) {
      return argument;
    }
    return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
