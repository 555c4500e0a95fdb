/**
 * A build as a whole. The client sets the job up and watches it, and the job's committer finishes
 * the index and publishes it. So a job needs its client only to be started, and the same command
 * can attach to it later.
 *
 * <p>Whatever decides the bytes of an index (splits, shards, the tasks' budgets) follows from the
 * input and the user's settings alone. The rest is the runner's choice.
 */
@NullMarked
package io.shardwright.mapreduce.internal.job;

import org.jspecify.annotations.NullMarked;
