package io.shardwright.mapreduce.internal.runtime;

import io.shardwright.mapreduce.internal.input.TaskSplit;
import java.util.List;
import java.util.Map;

/**
 * How a job will run.
 *
 * @param runner {@code local} or {@code yarn}
 * @param containers the megabytes of each kind of container, by the kind's name
 * @param uber whether the runner has chosen to run all tasks inside the application master
 */
public record TaskPlan(
    String runner, List<TaskSplit> mapTasks, Map<String, Integer> containers, boolean uber) {}
