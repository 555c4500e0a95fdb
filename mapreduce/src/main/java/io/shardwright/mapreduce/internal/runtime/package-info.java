/**
 * Where a job runs: in this process, or on YARN.
 *
 * <p>A runner fits the job to its place. It groups splits into map tasks, sizes their memory, and
 * tunes Hadoop's settings, but only those that neither the user nor the site has set. Nothing that
 * it chooses changes the bytes of the index.
 */
@NullMarked
package io.shardwright.mapreduce.internal.runtime;

import org.jspecify.annotations.NullMarked;
