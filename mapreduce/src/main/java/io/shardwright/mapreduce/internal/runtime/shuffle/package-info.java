/**
 * The records that travel from mappers to reducers.
 *
 * <p>A mapper sends <em>messages</em>, which are plain bytes: its runs, the types that it inferred
 * and its counts. A run can have tens of megabytes, and Hadoop holds several copies of a record at
 * a time, so each message is cut into chunks. Keys sort so that a reducer gets all types and all
 * counts before the first run, and the runs in input order, whichever mapper finished first. On one
 * machine, the message of a run is only its address in a file.
 */
@NullMarked
package io.shardwright.mapreduce.internal.runtime.shuffle;

import org.jspecify.annotations.NullMarked;
