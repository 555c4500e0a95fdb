/**
 * The mapper, the reducer, and what they share with the client.
 *
 * <p>Three rules keep the numbers exact when tasks fail, repeat or race. Files appear only through
 * the output committer. A mapper's {@link io.shardwright.mapreduce.internal.task.RecordCounts}
 * travels through the shuffle, which delivers one attempt of each task. Hadoop's counters serve
 * only to show progress.
 *
 * <p>A fault in the input would fail every attempt alike. A task that meets one writes it to a file
 * for the client, which stops the job at once and prints it.
 */
@NullMarked
package io.shardwright.mapreduce.internal.task;

import org.jspecify.annotations.NullMarked;
