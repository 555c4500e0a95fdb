/**
 * Writing and opening indexes. An {@link io.shardwright.index.IndexWriter} turns documents into
 * segments and commits them; an {@link io.shardwright.index.IndexReader} is a view of one commit,
 * of the shards of an index, or of a live writer.
 *
 * <p>Inside a writer, a change takes these steps:
 *
 * <ol>
 *   <li>{@code FlushControl} puts it into the active {@code IndexingBuffer}, which gives it a
 *       sequence number.
 *   <li>A flush writes a segment for each thread's documents. These segments and the buffered
 *       deletes enter the {@code SegmentList} in one step, and flushes do so in order.
 *   <li>{@code MergeScheduler} replaces neighbouring segments of the list by merged ones.
 *   <li>{@code CommitWriter} commits an {@code IndexSnapshot} of the list, or a reader opens one.
 * </ol>
 *
 * <p>The list is always the result of all changes up to some point, so merges, commits and readers
 * can ignore buffered changes. {@code WriterState} holds these parts, and a rollback replaces it.
 *
 * <p>Locks are taken in this order: {@code WriterState} for a commit; {@code FlushControl} or
 * {@code MergeScheduler}; {@code IndexingBuffer} or {@code SegmentList}; {@code IndexFileDeleter}.
 */
@NullMarked
package io.shardwright.index;

import org.jspecify.annotations.NullMarked;
