package io.shardwright.mapreduce.internal.cli;

import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.output.OutputFolder;
import io.shardwright.mapreduce.internal.runtime.TaskPlan;
import java.io.IOException;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** The plan of a build, for {@code --dry-run}: its tasks, and what it would replace. */
final class BuildPreview {
  private static final Map<String, String> CONTAINER_NAMES =
      Map.of(
          "applicationMaster", "the application master",
          "map", "each map task",
          "reduce", "each reduce task");

  private BuildPreview() {}

  /** Prints how the job would run, and returns the same for {@code --json}. */
  static Map<String, Object> ofJob(PrintStream out, TaskPlan plan, int splits, int shards) {
    int maps = Math.max(1, plan.mapTasks().size());
    out.printf(
        "Plan: %s in %s, and %s, %s.%n",
        Units.count(splits, "split"),
        Units.count(maps, "map task"),
        Units.count(shards, "reduce task"),
        plan.containers().isEmpty()
            ? "in this process"
            : plan.uber() ? "on YARN, all inside the application master" : "on YARN");
    plan.containers()
        .forEach(
            (kind, megabytes) ->
                out.printf(
                    "  A container of %s MB for %s.%n",
                    Units.count(megabytes), CONTAINER_NAMES.get(kind)));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("runner", plan.runner());
    json.put("splits", splits);
    json.put("mapTasks", maps);
    json.put("reduceTasks", shards);
    json.put("uber", plan.uber());
    json.put("containerMegabytes", plan.containers());
    return json;
  }

  /** Prints what would become of the output folder, and returns the same for {@code --json}. */
  static Map<String, Object> ofOutput(PrintStream out, OutputFolder output) throws IOException {
    output.requireReplaceable();
    BuildFiles old = BuildFiles.in(output.folder());
    List<String> replaced = old.ownNames().stream().sorted().toList();
    List<String> kept = old.foreignBeside().stream().map(Path::getName).toList();
    out.println(
        replaced.isEmpty()
            ? "Would write " + output + ", and replace nothing."
            : "Would replace the index in " + output + ": " + list(replaced) + ".");
    if (!kept.isEmpty()) {
      out.println("Would keep what else is there: " + list(kept) + ".");
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("output", output.toString());
    json.put("replaces", replaced);
    json.put("keeps", kept);
    return json;
  }

  private static String list(List<String> names) {
    int shown = Math.min(names.size(), 8);
    return Quotes.printable(String.join(", ", names.subList(0, shown)))
        + (shown < names.size() ? " and " + Units.count(names.size() - shown) + " more" : "");
  }
}
