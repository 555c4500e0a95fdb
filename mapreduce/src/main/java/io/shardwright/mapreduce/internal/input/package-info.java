/**
 * From input paths to records.
 *
 * <p>In the client, {@link io.shardwright.mapreduce.internal.input.InputListing} walks the paths
 * once and finds the sources: files, tables or a user's InputFormat. Each source plans its splits.
 * The job carries them to the tasks, where a split opens its own reader.
 *
 * <p>The packages below, each using only those before it: {@code record}, {@code io}, {@code spi},
 * {@code format}, and the sources {@code files} and {@code custom}.
 *
 * <p>Two rules hold for every format. The records, their positions and the rejects are the same at
 * any split size. And whatever cannot be read becomes a reject that says so, and for how many
 * records it stands. A failure of the file system, a file that has changed and a bug of ours are
 * thrown.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input;

import org.jspecify.annotations.NullMarked;
