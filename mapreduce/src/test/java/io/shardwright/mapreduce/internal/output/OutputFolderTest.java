package io.shardwright.mapreduce.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.Workspace;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  private static final List<String> DATA =
      List.of(
          "shard-00000/commit-000001.json",
          "shard-00001/commit-000001.json",
          "_report.json",
          "_manifest.json");

  private final Configuration configuration = new Configuration(false);
  @TempDir Path root;

  private enum Fault {
    THROWS,
    SUCCEEDS_AND_THROWS,
    PROCESS_DIES
  }

  private static final class Death extends Error {
    private static final long serialVersionUID = 1;
  }

  /** What happens around one call on the volume. */
  private interface Interception {
    Object apply(Callable<Object> call) throws Exception;
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void aFaultAtAnyCallOfAReplacementLeavesAWholeIndex(Fault fault) throws IOException {
    Set<String> survivors = new TreeSet<>();
    AtomicInteger countdown = new AtomicInteger();
    for (int call = 1; countdown.get() <= 0; call++) {
      Path target = root.resolve("try-" + call).resolve("index");
      fill(target, "old");
      Files.writeString(target.resolve("notes.txt"), "mine");
      OutputFolder output =
          intercepted(
              target,
              countdown,
              real -> {
                if (fault == Fault.SUCCEEDS_AND_THROWS) {
                  real.call();
                } else if (fault == Fault.PROCESS_DIES) {
                  throw new Death();
                }
                throw new IOException("injected");
              });
      StagingFolder staging = stage(output, "new");
      countdown.set(call);
      boolean published = publishes(output, staging);
      if (Files.exists(target.resolve("_SUCCESS"))) {
        wholeIndexIn(target);
      }
      cleaner(at(target)).recover();
      String survivor = wholeIndexIn(target);
      assertThat(!published || survivor.equals("new")).as("call %s", call).isTrue();
      assertThat(target.resolve("notes.txt")).hasContent("mine");
      survivors.add(survivor);

      // A second application master publishes the same index again.
      at(target).publish(at(target).stagingAt(staging.folder().path()));
      assertThat(wholeIndexIn(target)).as("call %s", call).isEqualTo("new");
    }
    assertThat(survivors).containsExactly("new", "old");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherBuildThatPublishesAtAnyMomentNeverMixesTwoIndexes(boolean exists) throws IOException {
    Set<String> survivors = new TreeSet<>();
    AtomicInteger countdown = new AtomicInteger();
    for (int call = 1; countdown.get() <= 0; call++) {
      Path target = root.resolve("try-" + call).resolve("index");
      if (exists) {
        fill(target, "old");
      }
      OutputFolder other = at(target);
      StagingFolder theirs = stage(other, "theirs");
      OutputFolder output =
          intercepted(
              target,
              countdown,
              real -> {
                other.publish(theirs);
                return real.call();
              });
      StagingFolder mine = stage(output, "mine");
      countdown.set(call);
      assertThat(publishes(output, mine)).as("call %s", call).isTrue();
      survivors.add(wholeIndexIn(target));
      cleaner(other).discard(other.stagingAt(mine.folder().path()));
      cleaner(other).discard(theirs);
      assertThat(Workspace.names(target))
          .as("call %s", call)
          .noneMatch(name -> name.startsWith("."));
      assertThat(Workspace.names(target.getParent())).containsExactly("index");
    }
    assertThat(survivors).isEqualTo(exists ? Set.of("mine", "theirs") : Set.of("mine"));
  }

  @Test
  void aPublisherThatStallsAtAnyMomentNeverEmptiesTheOutput() throws IOException {
    AtomicInteger countdown = new AtomicInteger();
    for (int call = 1; countdown.get() <= 0; call++) {
      Path target = root.resolve("try-" + call).resolve("index");
      fill(target, "old");
      OutputFolder other = at(target);
      StagingFolder staging = stage(other, "new");
      OutputFolder stalled =
          intercepted(
              target,
              countdown,
              real -> {
                other.publish(staging);
                cleaner(other).discard(staging);
                return real.call();
              });
      countdown.set(call);
      publishes(stalled, stalled.stagingAt(staging.folder().path()));
      assertThat(wholeIndexIn(target)).as("call %s", call).isEqualTo("new");
      assertThat(target.resolve(".publishing")).as("call %s", call).doesNotExist();
    }
  }

  @Test
  void anIndexWithoutItsMarkIsNobodysResult() throws IOException {
    Workspace work = new Workspace(root);
    work.add("a.jsonl", "{'id':'a'}");
    String job =
        Json.parse("result", work.build("--json").result().getBytes(UTF_8)).get("job").asString();
    assertThat(at(work.index()).buildOf(job)).isPresent();
    Files.delete(work.index().resolve("_SUCCESS"));
    assertThat(at(work.index()).buildOf(job)).isEmpty();
  }

  @Test
  void aFolderThatAppearsDuringTheBuildIsKeptAndSoIsTheBuild() throws IOException {
    Path target = root.resolve("index");
    OutputFolder output = OutputFolder.at(hadoop(target), false, configuration);
    StagingFolder staging = stage(output, "mine");
    fill(target, "theirs");

    assertThatThrownBy(() -> output.publish(staging))
        .hasMessageContainingAll("stays in", staging.index().toString(), "already exists");
    cleaner(output).discard(staging);
    assertThat(wholeIndexIn(target)).isEqualTo("theirs");
    assertThat(wholeIndexIn(Locations.toLocal(staging.index().path()))).isEqualTo("mine");
  }

  @Test
  void aFileThatAppearsInTheOldIndexDuringTheBuildIsKept() throws IOException {
    Path target = root.resolve("index");
    fill(target, "old");
    OutputFolder output = at(target);
    StagingFolder staging = stage(output, "new");
    Path file = Files.writeString(target.resolve("shard-00001/thesis.txt"), "mine");

    assertThatThrownBy(() -> output.publish(staging)).hasMessageContaining("thesis.txt");
    assertThat(wholeIndexIn(target)).isEqualTo("old");
    assertThat(file).hasContent("mine");
  }

  @Test
  void aVersionInAStoreIsNoOutput() throws IOException {
    Path version = root.resolve("store/books/versions/0-" + "ab".repeat(12));
    fill(version, "current");
    Path link = Files.createSymbolicLink(root.resolve("live"), version);
    for (Path target : List.of(version, version.resolve("inside"), link)) {
      assertThatThrownBy(() -> at(target)).hasMessageContaining("belongs to a store");
    }
    assertThat(at(root.resolve("versions/1")).folder().exists()).isFalse();
  }

  @Test
  void removesOnlyItsOwnAbandonedFolders() throws IOException {
    OutputFolder output = at(root.resolve("index"));
    Path running = Locations.toLocal(output.stage().folder().path());
    Path abandoned = Locations.toLocal(output.stage().folder().path());
    Path foreign = Files.createDirectory(root.resolve(".index.building-notes"));
    for (Path old : List.of(abandoned, foreign)) {
      Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofDays(1))));
    }
    cleaner(output).recover();
    assertThat(Workspace.names(root))
        .containsExactlyInAnyOrder(
            running.getFileName().toString(), foreign.getFileName().toString());
  }

  private OutputFolder at(Path target) throws IOException {
    return OutputFolder.at(hadoop(target), true, configuration);
  }

  private StagingCleaner cleaner(OutputFolder output) {
    return new StagingCleaner(output, configuration, message -> {});
  }

  private static StagingFolder stage(OutputFolder output, String content) throws IOException {
    StagingFolder staging = output.stage();
    fill(Locations.toLocal(staging.index().path()), content);
    return staging;
  }

  private static boolean publishes(OutputFolder output, StagingFolder staging) {
    try {
      output.publish(staging);
      return true;
    } catch (IOException | Death e) {
      return false;
    }
  }

  /** Returns an output whose volume is intercepted at the call that counts down to zero. */
  private OutputFolder intercepted(
      Path target, AtomicInteger countdown, Interception interception) {
    FileSystemVolume real = FileSystemVolume.of(hadoop(root), configuration);
    countdown.set(-1);
    FileSystemVolume volume =
        (FileSystemVolume)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {FileSystemVolume.class},
                (proxy, method, arguments) -> {
                  Callable<Object> call = () -> method.invoke(real, arguments);
                  try {
                    return countdown.decrementAndGet() == 0
                        ? interception.apply(call)
                        : call.call();
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
    return new OutputFolder(new Folder(volume, hadoop(target)), true, configuration);
  }

  private static void fill(Path folder, String content) throws IOException {
    for (String name : DATA) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), content);
    }
    Files.createFile(folder.resolve("_SUCCESS"));
  }

  /** Fails unless all files are of one index, and returns which. */
  private static String wholeIndexIn(Path folder) throws IOException {
    String content = Files.readString(folder.resolve("_manifest.json"));
    assertThat(DATA).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent(content));
    assertThat(folder.resolve("_SUCCESS")).exists();
    return content;
  }

  private static org.apache.hadoop.fs.Path hadoop(Path path) {
    return new org.apache.hadoop.fs.Path("file:" + path);
  }
}
