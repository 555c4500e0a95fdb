/**
 * What the client tells a job. A {@link io.shardwright.mapreduce.internal.config.JobSpec} holds all
 * that decides the index, and reaches the tasks and the committer as one setting.
 */
@NullMarked
package io.shardwright.mapreduce.internal.config;

import org.jspecify.annotations.NullMarked;
