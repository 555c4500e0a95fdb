package io.shardwright.examples.alg.internal.task;

import io.shardwright.examples.alg.internal.config.Config;
import io.shardwright.examples.alg.internal.config.UserClasses;
import io.shardwright.internal.util.text.Suggestions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** The table of commands. */
public final class Commands {
  private static final Map<String, Definition> BUILT_IN = builtIn();

  /** How the runner treats a command. */
  public enum Kind {
    /** It is measured. */
    WORK,
    /** It is measured, and takes content, so that it may find the source exhausted. */
    CONSUMER,
    /** It is measured, and what it does is unknown. */
    OWN,
    /** It is not measured, and counts no record. */
    CONTROL,
    /** As control, and the source is no longer exhausted afterwards. */
    RESET
  }

  /** A command that is ready to run. */
  public record Command(Kind kind, Action action) {}

  /** Takes the definitions of a group of commands. */
  interface Registry {
    void add(String name, Kind kind, Function<Parameter, Action> factory);
  }

  private record Definition(Kind kind, Function<Parameter, Action> factory) {}

  private Commands() {}

  /** Returns the names of the built-in commands, in order. */
  public static Set<String> names() {
    return Collections.unmodifiableSet(BUILT_IN.keySet());
  }

  /**
   * Finds a command among the built-in ones, and then in {@code alt.tasks.packages}.
   *
   * @throws IllegalArgumentException if there is none, or it refuses the parameter
   */
  public static Command find(String name, Parameter parameter, Config config) {
    Definition definition = BUILT_IN.get(name);
    if (definition == null) {
      definition = own(name, config);
    }
    try {
      Action action = definition.factory().apply(parameter);
      parameter.requireRead();
      return new Command(definition.kind(), action);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  private static Definition own(String name, Config config) {
    List<String> packages = config.list("alt.tasks.packages", "");
    for (String prefix : packages) {
      Optional<Class<?>> found = UserClasses.find(prefix + "." + name + "Task", config.loader());
      if (found.isPresent()) {
        return new Definition(Kind.OWN, parameter -> new OwnTask(found.get(), parameter));
      }
    }
    String bare = name.replaceFirst("Task$", "");
    throw new IllegalArgumentException(
        "There is no task '"
            + name
            + "'"
            + (packages.isEmpty()
                ? ". "
                : ", and no class " + name + "Task in " + packages + " on the --classpath. ")
            + Suggestions.closest(bare, names())
                .map(closest -> "Did you mean '" + closest + "'?")
                .orElse("--help lists the tasks."));
  }

  private static Map<String, Definition> builtIn() {
    Map<String, Definition> table = new TreeMap<>();
    Registry registry = (name, kind, factory) -> table.put(name, new Definition(kind, factory));
    IndexTasks.register(registry);
    ReadTasks.register(registry);
    ControlTasks.register(registry);
    registry.add(
        "MapReduceBuild", Kind.WORK, parameter -> (bench, stop) -> BuildTask.run(bench, stop));
    return table;
  }
}
