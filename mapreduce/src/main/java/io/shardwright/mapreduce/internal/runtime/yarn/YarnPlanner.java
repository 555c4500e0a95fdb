package io.shardwright.mapreduce.internal.runtime.yarn;

import static io.shardwright.mapreduce.internal.runtime.Defaults.isExplicit;
import static io.shardwright.mapreduce.internal.runtime.Defaults.offer;

import io.shardwright.mapreduce.internal.input.TaskSplit;
import io.shardwright.mapreduce.internal.runtime.Defaults;
import io.shardwright.mapreduce.internal.runtime.TaskPlan;
import io.shardwright.mapreduce.internal.runtime.Workload;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;

/** Chooses a job's map tasks, containers and timing from its size and the cluster's. */
final class YarnPlanner {
  private static final long MEGABYTE = 1 << 20;

  /** With less input, a task would spend most of its time starting. */
  private static final long SMALLEST_TASK = 128 * MEGABYTE;

  /** With more, a failed or slow task would cost too much, and so would merging its spills. */
  private static final long LARGEST_TASK = 1024 * MEGABYTE;

  /** Up to here, running all tasks in turn takes less time than starting their containers. */
  private static final long LARGEST_UBER_JOB = 192 * MEGABYTE;

  private static final int MOST_UBER_SHARDS = 8;

  /** Below this, a job is over before the optimizing compiler has paid for itself. */
  private static final long SMALLEST_TO_OPTIMIZE = 16 * MEGABYTE;

  /** The same for the input of one shard, whose merge is much less work than its inversion. */
  private static final long SMALLEST_MERGE_TO_OPTIMIZE = 512 * MEGABYTE;

  /** A job with more tasks is long enough for Hadoop's own pace, which spares a shared cluster. */
  private static final int MOST_TASKS_OF_A_SHORT_JOB = 100;

  private static final long LARGEST_SORT_MEGABYTES = 512;

  /** What a task needs beside its budget and Hadoop's buffers: classes, and the largest record. */
  private static final long OVERHEAD_MEGABYTES = 256;

  private final Workload work;
  private final JobConf settings;
  private final Containers containers;
  private final long weight;

  YarnPlanner(Workload work, JobConf settings) {
    this.work = work;
    this.settings = settings;
    weight = work.weight();
    containers =
        new Containers(
            settings, work.predictable() && weight <= MOST_TASKS_OF_A_SHORT_JOB * LARGEST_TASK);
  }

  TaskPlan plan(Supplier<ClusterCapacity> cluster) {
    waitForNameNode();
    offer(settings, CommonConfigurationKeysPublic.IO_FILE_BUFFER_SIZE_KEY, 128 << 10);
    return suitsUberTask() ? planUberTask() : planContainers(cluster.get());
  }

  private boolean suitsUberTask() {
    if (isExplicit(settings, MRJobConfig.JOB_UBERTASK_ENABLE)) {
      return false; // Hadoop then decides by its own limits.
    }
    return work.predictable()
        && weight + work.baseBytes() <= LARGEST_UBER_JOB
        && work.shards() <= MOST_UBER_SHARDS
        && (!work.taskPerSplit() || work.splits().size() <= 1)
        && !hasMapCount()
        && containers.canRunTasksInMaster(mapHeap(sortMegabytes(0)));
  }

  private TaskPlan planUberTask() {
    settings.setBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, true);
    offer(settings, MRJobConfig.JOB_UBERTASK_MAXREDUCES, work.shards());
    offer(settings, MRJobConfig.JOB_UBERTASK_MAXBYTES, LARGEST_UBER_JOB);
    int master = containers.sizeMaster(0, weight + work.baseBytes() >= SMALLEST_TO_OPTIMIZE);
    sizeSortBuffer(weight, containers.masterHeap());
    setPace(1);
    return new TaskPlan(
        "yarn", TaskSplit.pack(work.splits(), 1), Map.of("applicationMaster", master), true);
  }

  private TaskPlan planContainers(ClusterCapacity cluster) {
    long sort = sortMegabytes(Math.min(weight / MEGABYTE, LARGEST_SORT_MEGABYTES));
    int map = containers.sizeTask(TaskType.MAP, mapHeap(sort), cluster);
    List<TaskSplit> tasks = TaskSplit.pack(work.splits(), mapTasks(cluster, map));
    sizeSortBuffer(
        tasks.stream().mapToLong(TaskSplit::weight).max().orElse(0),
        containers.taskHeap(TaskType.MAP));

    long shard = weight / work.shards() / MEGABYTE;
    long merge = 2 * work.reduceBudget() / MEGABYTE + OVERHEAD_MEGABYTES;
    int reduce = containers.sizeTask(TaskType.REDUCE, merge + Math.min(2 * shard, 768), cluster);
    long heap = containers.taskHeap(TaskType.REDUCE);
    if (shard + merge <= heap) {
      // A shard's runs are smaller than its input, so they need not go through the disk.
      offer(settings, MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, Math.min(1, (double) shard / heap));
    }
    containers.setTaskOptions(TaskType.MAP, true);
    containers.setTaskOptions(
        TaskType.REDUCE,
        !work.nativeShards()
            || (weight + work.baseBytes()) / work.shards() >= SMALLEST_MERGE_TO_OPTIMIZE);

    int count = tasks.size() + work.shards();
    Map<String, Integer> sizes = new LinkedHashMap<>();
    sizes.put("applicationMaster", containers.sizeMaster(count, count > MOST_TASKS_OF_A_SHORT_JOB));
    sizes.put("map", map);
    sizes.put("reduce", reduce);
    // A reducer only copies until the last map has ended, and keeps a container from others. But if
    // all maps run at once, that is not for long, and it saves the wait for a container afterwards.
    boolean oneWave =
        count <= MOST_TASKS_OF_A_SHORT_JOB
            && work.predictable()
            && tasks.size() <= room(cluster, map).orElse(0);
    offer(settings, MRJobConfig.COMPLETED_MAPS_FOR_REDUCE_SLOWSTART, oneWave ? 0 : 0.95);
    setPace(count);
    return new TaskPlan("yarn", tasks, sizes, false);
  }

  /** Returns one task for each free place, within the limits of a task's size. */
  private int mapTasks(ClusterCapacity cluster, int containerMegabytes) {
    if (hasMapCount()) {
      return Math.max(1, settings.getNumMapTasks());
    }
    if (work.taskPerSplit()) {
      return Integer.MAX_VALUE;
    }
    long room = room(cluster, containerMegabytes).orElse(Integer.MAX_VALUE);
    long fewest = (weight + LARGEST_TASK - 1) / LARGEST_TASK;
    long most = work.predictable() ? Math.max(1, weight / SMALLEST_TASK) : Integer.MAX_VALUE;
    // The last wave of tasks should be as full as the others.
    long waves = Math.max(1, (fewest + room - 1) / room);
    return (int) Math.min(waves * room, most);
  }

  /** A site's number is a hint for Hadoop's old API, and no choice for this job. */
  private boolean hasMapCount() {
    return isExplicit(settings, MRJobConfig.NUM_MAPS)
        && Stream.of(settings.getPropertySources(MRJobConfig.NUM_MAPS))
            .noneMatch(source -> source.endsWith("-site.xml"));
  }

  private long sortMegabytes(long unlessSet) {
    return isExplicit(settings, MRJobConfig.IO_SORT_MB)
        ? settings.getLong(MRJobConfig.IO_SORT_MB, unlessSet)
        : unlessSet;
  }

  /** Returns how many map tasks can run at a time, if that is known. */
  private OptionalLong room(ClusterCapacity cluster, int containerMegabytes) {
    int cores = Math.max(1, settings.getInt(MRJobConfig.MAP_CPU_VCORES, 1));
    OptionalLong room = cluster.tasksAtOnce(containers.granted(containerMegabytes), cores);
    int limit = settings.getInt(MRJobConfig.JOB_RUNNING_MAP_LIMIT, 0);
    return limit > 0 ? OptionalLong.of(Math.min(limit, room.orElse(limit))) : room;
  }

  /** A budget counts what is held. Arrays grow by copying, and are written out at the end. */
  private long mapHeap(long sortMegabytes) {
    return 3 * work.mapBudget() / MEGABYTE + OVERHEAD_MEGABYTES + sortMegabytes;
  }

  /** Runs are smaller than their text, so what fits here is written once and never merged. */
  private void sizeSortBuffer(long taskWeight, long heap) {
    long fitting = Math.min(LARGEST_SORT_MEGABYTES, Math.max(heap / 6, heap - mapHeap(0)));
    Defaults.offerSortBuffer(settings, Math.min(taskWeight / MEGABYTE + 2, fitting));
  }

  private void setPace(int tasks) {
    if (tasks <= MOST_TASKS_OF_A_SHORT_JOB) {
      offer(settings, MRJobConfig.MR_AM_TO_RM_HEARTBEAT_INTERVAL_MS, 100);
      offer(settings, MRJobConfig.TASK_PROGRESS_REPORT_INTERVAL, 2_000);
    }
  }

  /**
   * Has tasks and the committer wait some six minutes for a NameNode that restarts. Where there is
   * a standby, Hadoop retries already, and this policy would keep it from failing over.
   */
  private void waitForNameNode() {
    if (settings.getPropsWithPrefix("dfs.client.failover.proxy.provider").isEmpty()) {
      offer(settings, "dfs.client.retry.policy.enabled", true);
      offer(settings, "dfs.client.retry.policy.spec", "1000,60,10000,30");
    }
  }
}
