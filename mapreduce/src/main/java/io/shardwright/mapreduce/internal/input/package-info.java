/**
 * From input paths to records.
 *
 * <p>On the client, {@code InputListing} finds the files and sorts them, and {@code SplitPlanner}
 * cuts large ones and groups small ones. In a task, a {@code SplitReader} opens each file, detects
 * its format and hands it to that format's {@code RecordSource}, which lives in a sub-package.
 *
 * <p>Two rules hold for every format. The records, their positions and the rejects are the same at
 * any split size. And whatever cannot be read becomes a reject that says so, and for how many
 * records it stands. A failure of the file system, a file that has changed and a bug of ours are
 * thrown.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input;

import org.jspecify.annotations.NullMarked;
