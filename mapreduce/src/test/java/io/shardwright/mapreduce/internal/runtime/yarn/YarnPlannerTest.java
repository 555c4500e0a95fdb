package io.shardwright.mapreduce.internal.runtime.yarn;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.internal.config.Budgets;
import io.shardwright.mapreduce.internal.input.TaskSplit;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.job.BuildInput;
import io.shardwright.mapreduce.internal.runtime.TaskPlan;
import io.shardwright.mapreduce.internal.runtime.Workload;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YarnPlannerTest {
  private static final long MEGABYTE = 1 << 20;
  private static final ClusterCapacity ONE_NODE = nodes(1, 8192, 3);

  private final JobConf settings = new JobConf();
  @TempDir Path folder;

  @Test
  void aSmallJobRunsInsideItsApplicationMaster() throws IOException {
    TaskPlan plan = plan(work(1, 100 * MEGABYTE, 4), ONE_NODE);
    assertThat(plan.uber()).isTrue();
    assertThat(plan.mapTasks()).hasSize(1);
    assertThat(plan.containers()).isEqualTo(Map.of("applicationMaster", 1536));
  }

  @ParameterizedTest
  @CsvSource({
    "mapreduce.job.ubertask.enable, false",
    "mapreduce.map.java.opts, -Dneeded=true",
    "mapreduce.reduce.memory.mb, 4096",
    "yarn.app.mapreduce.am.resource.mb, 512"
  })
  void noUberTaskOverridesASetting(String key, String value) throws IOException {
    settings.set(key, value);
    assertThat(plan(work(1, MEGABYTE, 1), ONE_NODE).uber()).isFalse();
    assertThat(settings.get(key)).isEqualTo(value);
  }

  @Test
  void mapTasksFillASmallClusterOnce() throws IOException {
    Workload work = work(20, 64 * MEGABYTE, 4);
    TaskPlan plan = plan(work, ONE_NODE);
    assertThat(plan.mapTasks())
        .extracting(TaskSplit::weight)
        .containsExactly(640 * MEGABYTE, 640 * MEGABYTE);
    assertThat(plan.mapTasks().stream().flatMap(task -> task.splits().stream()))
        .containsExactlyInAnyOrderElementsOf(work.splits());
    assertThat(settings.get("mapreduce.job.reduce.slowstart.completedmaps")).isEqualTo("0.0");
  }

  @Test
  void aLargeClusterGetsNoTinyTasks() throws IOException {
    assertThat(plan(work(20, 64 * MEGABYTE, 4), nodes(1_000, 131_072, 32)).mapTasks()).hasSize(10);
  }

  @ParameterizedTest
  @CsvSource({"1000, 20480", "20, 10863", "0, 20480"})
  void tenTerabytesSpareASharedCluster(int nodes, int most) throws IOException {
    TaskPlan plan = plan(work(10, MEGABYTE << 20, 1_000), nodes(nodes, 131_072, 32));
    assertThat(plan.mapTasks())
        .hasSizeBetween(10_240, most)
        .allMatch(task -> task.weight() <= 1024 * MEGABYTE);
    assertThat(plan.containers().get("applicationMaster")).isGreaterThan(2_500);
    assertThat(settings.getValByRegex("heartbeat.interval-ms|slowstart"))
        .containsEntry("yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms", "1000")
        .containsEntry("mapreduce.job.reduce.slowstart.completedmaps", "0.95");
  }

  @Test
  void containersGrowWithTheBudgetsAndFitANode() throws IOException {
    settings.set("shardwright.map.buffer", "1g");
    Workload work = work(20, 64 * MEGABYTE, 4);
    assertThat(new YarnPlanner(work, new JobConf(settings)).plan(() -> ONE_NODE).containers())
        .containsEntry("map", 5120);
    assertThat(plan(work, nodes(4, 4096, 4)).containers()).containsEntry("map", 2048);
  }

  @Test
  void explicitSettingsWin() throws IOException {
    Map<String, String> explicit =
        Map.of(
            "mapreduce.task.io.sort.mb", "77",
            "mapreduce.map.memory.mb", "3000",
            "mapreduce.reduce.java.opts", "-Xmx700m -XX:+UseG1GC",
            "mapreduce.job.reduce.slowstart.completedmaps", "0.3",
            "yarn.app.mapreduce.am.command-opts", "-Xmx2000m",
            "yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms", "900",
            "mapreduce.job.maps", "5");
    explicit.forEach(settings::set);
    TaskPlan plan = plan(work(20, 64 * MEGABYTE, 4), ONE_NODE);
    assertThat(settings.getValByRegex(".")).containsAllEntriesOf(explicit);
    assertThat(plan.mapTasks()).hasSize(5);
    assertThat(plan.containers())
        .isEqualTo(Map.of("map", 3000, "reduce", 875, "applicationMaster", 2512));
    assertThat(settings.get("mapreduce.admin.reduce.child.java.opts")).doesNotContain("SerialGC");
  }

  @Test
  void heapsFollowASortBufferAndAMemoryResource() throws IOException {
    settings.set("mapreduce.task.io.sort.mb", "1024");
    settings.set("mapreduce.reduce.resource.memory", "1Gi");
    assertThat(plan(work(1, MEGABYTE, 1), ONE_NODE).containers())
        .containsEntry("map", 2560)
        .containsEntry("reduce", 1024);
  }

  @Test
  void whatSitesCommonlySetChangesNoPlan() throws IOException {
    settings.set("mapreduce.job.maps", "2", "mapred-site.xml");
    for (String container : List.of("yarn.app.mapreduce.am", "mapreduce.map", "mapreduce.reduce")) {
      settings.set(container + ".env", "HADOOP_MAPRED_HOME=/opt/hadoop");
    }
    assertThat(
            new YarnPlanner(work(1, MEGABYTE, 1), new JobConf(settings))
                .plan(() -> ONE_NODE)
                .uber())
        .isTrue();
    assertThat(plan(work(10, 1024 * MEGABYTE, 4), ONE_NODE).mapTasks()).hasSize(10);
  }

  @Test
  void takesDefaultsThatOozieRepeatsForDefaults() throws IOException {
    ByteArrayOutputStream action = new ByteArrayOutputStream();
    new JobConf().writeXml(action);
    settings.addResource(new ByteArrayInputStream(action.toByteArray()), "action.xml");
    assertThat(plan(work(1, MEGABYTE, 1), ONE_NODE).uber()).isTrue();
    assertThat(settings.get("mapreduce.task.io.sort.mb")).isEqualTo("3");
  }

  private TaskPlan plan(Workload work, ClusterCapacity cluster) {
    return new YarnPlanner(work, settings).plan(() -> cluster);
  }

  private static ClusterCapacity nodes(int count, int megabytes, int cores) {
    return new ClusterCapacity(
        Collections.nCopies(count, new ClusterCapacity.Node(megabytes, cores)));
  }

  /** The files are sparse, so they take no room. */
  private Workload work(int files, long bytes, int shards) throws IOException {
    for (int i = 0; i < files; i++) {
      Path file =
          Files.writeString(folder.resolve(i + ".jsonl"), "{\"id\":\"a\"}\n".repeat(30_000));
      try (RandomAccessFile longer = new RandomAccessFile(file.toFile(), "rw")) {
        longer.setLength(bytes);
      }
    }
    BuildInput input =
        BuildInput.of(
            List.of(new org.apache.hadoop.fs.Path(folder.toUri())),
            InputOptions.DEFAULTS,
            settings);
    return new Workload(
        input.splits(),
        false,
        true,
        shards,
        true,
        0,
        Budgets.of(settings).map(),
        Budgets.of(settings).reduce());
  }
}
