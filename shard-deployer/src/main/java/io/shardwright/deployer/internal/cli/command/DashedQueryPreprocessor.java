package io.shardwright.deployer.internal.cli.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Keeps a query such as {@code -hadoop +lucene} from being read as the option {@code -h}, by moving
 * it behind a {@code --}.
 */
final class DashedQueryPreprocessor implements IParameterPreprocessor {
  /** The short options that may have their value attached. */
  private static final String WITH_VALUE = "(?s)-k=?\\d+|-D[\\w.-]+=.*";

  @Override
  public boolean preprocess(
      Stack<String> pending, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    List<String> front = new ArrayList<>();
    List<String> back = new ArrayList<>(List.of("--"));
    while (!pending.isEmpty()) {
      String argument = pending.pop();
      if (argument.equals("--")) {
        break;
      }
      OptionSpec option = command.optionsMap().get(argument);
      boolean isQuery =
          argument.matches("(?s)-[^-].*")
              && !argument.matches(WITH_VALUE)
              && !command.optionsMap().containsKey(argument.split("=", 2)[0]);
      (isQuery ? back : front).add(argument);
      if (option != null && option.arity().min() > 0) {
        if (pending.isEmpty()) {
          back.clear(); // The value is missing, and the message should say so.
        } else {
          front.add(pending.pop());
        }
      }
    }
    front.addAll(back);
    Collections.reverse(front);
    pending.addAll(front);
    return false;
  }
}
