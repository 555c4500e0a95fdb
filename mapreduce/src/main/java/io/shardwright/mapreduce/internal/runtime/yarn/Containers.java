package io.shardwright.mapreduce.internal.runtime.yarn;

import static io.shardwright.mapreduce.internal.runtime.Defaults.isExplicit;
import static io.shardwright.mapreduce.internal.runtime.Defaults.offer;

import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.yarn.api.records.ResourceInformation;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.util.UnitsConversionUtil;
import org.apache.hadoop.yarn.util.resource.ResourceUtils;

/**
 * The memory and the JVM options of a job's containers. All sizes are in megabytes.
 *
 * <p>Our options go before the administrator's, which go before the user's. The JVM takes the last
 * value of an option, so theirs win.
 */
final class Containers {
  private static final int STEP = 512;
  private static final int SMALLEST_TASK = 1024;
  private static final int SMALLEST_MASTER_HEAP = 1024;

  /** What an application master needs beside its heap. */
  private static final int MASTER_OVERHEAD = 512;

  /** The application master keeps about this many tasks in each megabyte of its heap. */
  private static final int TASKS_PER_MEGABYTE = 5;

  /** YARN kills a container for its virtual memory, of which Java reserves 1.2 GB for these two. */
  private static final String RESERVATIONS =
      "-XX:CompressedClassSpaceSize=128m -XX:ReservedCodeCacheSize=96m";

  /**
   * Loading Hadoop's classes would otherwise set off several collections of the whole heap. Huge
   * pages save most page faults.
   */
  private static final String START =
      RESERVATIONS + " -XX:MetaspaceSize=128m -XX:+UseTransparentHugePages";

  /** For the inverter's and the merger's loops. The launcher has the same, and says why. */
  private static final String INDEXING =
      "-XX:InlineSmallCode=400 -XX:FreqInlineSize=100 -XX:Tier4InvocationThreshold=20000"
          + " -XX:Tier4MinInvocationThreshold=2000";

  /** For a JVM that ends before the optimizing compiler has paid for itself. */
  private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

  /** Verifying Hadoop's classes takes a quarter of a container's start. */
  private static final String UNVERIFIED =
      " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  private static final List<String> TASK_OPTIONS =
      List.of(
          MRJobConfig.MAP_JAVA_OPTS, MRJobConfig.REDUCE_JAVA_OPTS, JobConf.MAPRED_TASK_JAVA_OPTS);
  private static final List<String> TASK_ENVIRONMENTS =
      List.of(MRJobConfig.MAP_ENV, MRJobConfig.REDUCE_ENV, JobConf.MAPRED_TASK_ENV);

  private final JobConf settings;

  private final String start;

  /** Takes whether the job is short, and runs only code of ours and of Hadoop's. */
  Containers(JobConf settings, boolean skipsVerification) {
    this.settings = settings;
    start = START + (skipsVerification ? UNVERIFIED : "");
    copyMemoryResource(MRJobConfig.MAP_RESOURCE_TYPE_PREFIX, MRJobConfig.MAP_MEMORY_MB);
    copyMemoryResource(MRJobConfig.REDUCE_RESOURCE_TYPE_PREFIX, MRJobConfig.REDUCE_MEMORY_MB);
    copyMemoryResource(MRJobConfig.MR_AM_RESOURCE_PREFIX, MRJobConfig.MR_AM_VMEM_MB);
  }

  /** Returns whether an uber task would ignore nothing that was set for tasks, and have room. */
  boolean canRunTasksInMaster(long heap) {
    return TASK_OPTIONS.stream().allMatch(key -> settings.getTrimmed(key, "").isEmpty())
        && TASK_ENVIRONMENTS.stream()
            .map(key -> settings.getTrimmed(key, ""))
            .allMatch(
                set -> set.isEmpty() || set.equals(settings.getTrimmed(MRJobConfig.MR_AM_ENV)))
        && settings.getValByRegex("^mapreduce\\.(map|reduce)\\.env\\.").isEmpty()
        && Stream.of(MRJobConfig.MAP_MEMORY_MB, MRJobConfig.REDUCE_MEMORY_MB)
            .allMatch(key -> settings.getInt(key, 0) <= masterSize())
        && heap <= masterHeap();
  }

  /**
   * Gives a kind of task a container for a heap, unless one or the other is set, and returns it.
   */
  int sizeTask(TaskType type, long heap, ClusterCapacity cluster) {
    String key = type == TaskType.MAP ? MRJobConfig.MAP_MEMORY_MB : MRJobConfig.REDUCE_MEMORY_MB;
    if (!userOptions(type).contains("-Xmx") && !adminOptions(type).contains("-Xmx")) {
      float ratio =
          settings.getFloat(
              MRJobConfig.HEAP_MEMORY_MB_RATIO, MRJobConfig.DEFAULT_HEAP_MEMORY_MB_RATIO);
      long wanted = (long) Math.ceil(heap / (double) ratio / STEP) * STEP;
      // On a small node, a task must fit beside the application master.
      long most = Math.min(largestContainer(), cluster.largestNode() - granted(masterSize()));
      offer(settings, key, Math.max(SMALLEST_TASK, Math.min(wanted, most)));
    }
    return settings.getMemoryRequired(type);
  }

  long taskHeap(TaskType type) {
    return JobConf.parseMaximumHeapSizeMB(settings.getTaskJavaOpts(type));
  }

  void setTaskOptions(TaskType type, boolean optimizes) {
    String admin = adminOptions(type);
    String user = userOptions(type);
    // A mapper fills its heap with long-lived buffers, so growing it would only cost collections.
    boolean fills = type == TaskType.MAP && !(admin + user).matches("(?s).*(-Xm|Heap|RAM|New).*");
    String heap = fills ? "-Xms" + taskHeap(type) + "m -XX:NewRatio=5 " : "";
    settings.set(adminKey(type), heap + options(optimizes, admin, user));
  }

  /**
   * Sizes the application master for a number of tasks, and returns its container's size.
   *
   * @param optimizes whether it has enough work to need the optimizing compiler
   */
  int sizeMaster(int tasks, boolean optimizes) {
    if (!isExplicit(settings, MRJobConfig.MR_AM_COMMAND_OPTS)) {
      long heap =
          isExplicit(settings, MRJobConfig.MR_AM_VMEM_MB)
              ? masterHeap()
              : Math.min(
                  Math.max(SMALLEST_MASTER_HEAP, tasks / TASKS_PER_MEGABYTE),
                  largestContainer() * 2 / 3);
      settings.set(MRJobConfig.MR_AM_COMMAND_OPTS, "-Xmx" + heap + "m");
    }
    offer(
        settings,
        MRJobConfig.MR_AM_VMEM_MB,
        Math.min(masterHeap() + MASTER_OVERHEAD, largestContainer()));
    // The application master of Hadoop 3.3 needs java.lang open on Java 17, for its web page.
    settings.set(
        MRJobConfig.MR_AM_ADMIN_COMMAND_OPTS,
        "--add-opens=java.base/java.lang=ALL-UNNAMED "
            + options(
                optimizes,
                settings.get(MRJobConfig.MR_AM_ADMIN_COMMAND_OPTS, ""),
                settings.get(MRJobConfig.MR_AM_COMMAND_OPTS, "")));
    return masterSize();
  }

  long masterHeap() {
    int heap = JobConf.parseMaximumHeapSizeMB(settings.get(MRJobConfig.MR_AM_COMMAND_OPTS, ""));
    return isExplicit(settings, MRJobConfig.MR_AM_COMMAND_OPTS) && heap > 0
        ? heap
        : masterSize() * 2L / 3;
  }

  /** Returns what the scheduler makes of a request. */
  long granted(long megabytes) {
    long step =
        Math.max(
            1,
            settings.getLong(
                YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB,
                YarnConfiguration.DEFAULT_RM_SCHEDULER_MINIMUM_ALLOCATION_MB));
    return (megabytes + step - 1) / step * step;
  }

  /** Memory that is named as a resource wins in YARN, but Hadoop sizes heaps by the older key. */
  private void copyMemoryResource(String prefix, String key) {
    for (ResourceInformation asked :
        ResourceUtils.getRequestedResourcesFromConfig(settings, prefix)) {
      if (List.of("memory", "memory-mb").contains(asked.getName())) {
        String unit = asked.getUnits().isEmpty() ? "Mi" : asked.getUnits();
        settings.setLong(key, UnitsConversionUtil.convert(unit, "Mi", asked.getValue()));
      }
    }
  }

  private int masterSize() {
    return settings.getInt(MRJobConfig.MR_AM_VMEM_MB, MRJobConfig.DEFAULT_MR_AM_VMEM_MB);
  }

  private long largestContainer() {
    return settings.getLong(
        YarnConfiguration.RM_SCHEDULER_MAXIMUM_ALLOCATION_MB,
        YarnConfiguration.DEFAULT_RM_SCHEDULER_MAXIMUM_ALLOCATION_MB);
  }

  /**
   * A container has one core, yet other collectors start a thread for each of the node's. Java
   * refuses to start with two collectors.
   */
  private String options(boolean optimizes, String admin, String user) {
    boolean hasCollector = (admin + " " + user).matches("(?s).*-XX:\\+Use\\w+GC\\b.*");
    return start
        + (hasCollector ? " " : " -XX:+UseSerialGC ")
        + (optimizes ? INDEXING : QUICK_COMPILER)
        + " "
        + admin;
  }

  private String userOptions(TaskType type) {
    return settings.get(
        type == TaskType.MAP ? MRJobConfig.MAP_JAVA_OPTS : MRJobConfig.REDUCE_JAVA_OPTS,
        settings.get(JobConf.MAPRED_TASK_JAVA_OPTS, ""));
  }

  private String adminOptions(TaskType type) {
    return settings.get(adminKey(type), MRJobConfig.DEFAULT_MAPRED_ADMIN_JAVA_OPTS);
  }

  private static String adminKey(TaskType type) {
    return type == TaskType.MAP
        ? MRJobConfig.MAPRED_MAP_ADMIN_JAVA_OPTS
        : MRJobConfig.MAPRED_REDUCE_ADMIN_JAVA_OPTS;
  }
}
