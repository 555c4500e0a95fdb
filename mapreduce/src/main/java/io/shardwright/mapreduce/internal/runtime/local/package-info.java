/**
 * Makes Hadoop's local runner quick and tidy.
 *
 * <p>Left alone, it runs one task at a time, starts {@code chmod} for every file, copies each map
 * output once more before a reducer reads it, leaves folders behind, and tells nobody why a job
 * failed. Nothing here changes the bytes of an index, and nothing here runs on a cluster.
 */
@NullMarked
package io.shardwright.mapreduce.internal.runtime.local;

import org.jspecify.annotations.NullMarked;
