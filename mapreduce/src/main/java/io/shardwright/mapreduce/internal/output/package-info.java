/**
 * The way of a build into its output folder.
 *
 * <p>A build writes to a hidden staging folder, {@code .NAME.building-ID}. If the output does not
 * exist, that folder lies beside it, and one rename publishes the index. If the output exists, the
 * staging folder lies inside it, and only the output's entries are replaced. The output folder thus
 * keeps its owner, mode, ACLs, quotas, policies, snapshots and encryption zone, and the new files
 * inherit from it.
 */
@NullMarked
package io.shardwright.mapreduce.internal.output;

import org.jspecify.annotations.NullMarked;
