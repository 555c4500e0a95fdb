package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.IndexLocation;
import io.shardwright.deployer.internal.store.ResolvedIndex;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.index.IndexChecker;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSetChecker;
import io.shardwright.internal.build.output.ShardSetChecker.Damage;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.internal.util.threads.Parallel;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Verify every checksum and structure of an index, and list all damage.",
    footer = "  shardwright check hdfs:///stores/books")
final class CheckCommand implements Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Option(names = "--json", description = "Print one JSON object, also for a damaged index.")
  boolean json;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    Folder named = index.folder(context);
    // The current version may change meanwhile. The totals are those of the one that was checked.
    Folder checked = named;
    List<Damage> found = List.of();
    try {
      if (ResolvedIndex.isSingle(named)) {
        IndexChecker.check(named.root());
      } else {
        // A build that has lost its manifest still has shards to report on.
        if (!named.folderNames().contains(ShardInfo.folderName(0))) {
          checked = IndexLocation.resolve(named).folder();
        }
        found = check(new ShardSetChecker(checked), context);
      }
    } catch (CorruptIndexException e) {
      found = List.of(new Damage(e.file(), String.valueOf(e.getMessage())));
    } catch (NoSuchFileException e) {
      String file = Objects.toString(e.getFile(), named.toString());
      found = List.of(new Damage(file, file + " is damaged: it is missing"));
    }
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("path", named.toString());
    members.put("sound", found.isEmpty());
    if (found.isEmpty()) {
      ResolvedIndex sound = ResolvedIndex.at(checked);
      long documents = sound.shards().stream().mapToLong(ShardInfo::documents).sum();
      members.put("documents", documents);
      members.put("shards", sound.shards().size());
      members.put("bytes", sound.bytes());
      if (!json) {
        context
            .out()
            .printf(
                "%s is sound: %s in %s, %s.%n",
                named,
                Units.count(documents, "document"),
                Units.count(sound.shards().size(), "shard"),
                Units.bytes(sound.bytes()));
      }
    }
    if (json) {
      members.put("findings", found.stream().map(CheckCommand::members).toList());
      context.out().println(Json.compact(members));
    }
    report(named, found, context);
  }

  private static Map<String, String> members(Damage damage) {
    return new TreeMap<>(Map.of("file", damage.file(), "message", damage.message()));
  }

  private static List<Damage> check(ShardSetChecker checker, Context context)
      throws IOException, InterruptedException {
    List<Damage> found = Collections.synchronizedList(new ArrayList<>(checker.checkTop()));
    int shards = checker.shardCount();
    AtomicInteger done = new AtomicInteger();
    try (Progress progress = context.progress()) {
      List<IoTask> tasks = new ArrayList<>();
      for (int number = 0; number < shards; number++) {
        int shard = number;
        tasks.add(
            () -> {
              found.addAll(checker.checkShard(shard));
              int count = done.incrementAndGet();
              progress.update(
                  "Checking",
                  (double) count / shards,
                  count + " of " + Units.count(shards, "shard"));
            });
      }
      Parallel.run(Runtime.getRuntime().availableProcessors(), tasks);
    }
    return found.stream().sorted(Comparator.comparing(Damage::file)).toList();
  }

  /** Findings are errors, so they go to standard error, and no closed pipe can hide them. */
  private static void report(Folder named, List<Damage> found, Context context) throws IOException {
    if (!found.isEmpty()) {
      found.forEach(damage -> context.err().println(damage.message() + "."));
      throw new IOException(
          named
              + " is damaged: "
              + Units.count(found.size(), "problem")
              + ". Build it again, copy it again, or roll back to a sound version.");
    }
  }
}
