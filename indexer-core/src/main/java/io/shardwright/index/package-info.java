/**
 * Writing and opening indexes. An {@link io.shardwright.index.IndexWriter} turns documents into
 * segments and commits them; an {@link io.shardwright.index.IndexReader} is a view of one commit,
 * of the shards of an index, or of a live writer.
 *
 * <p>Inside a writer, a change travels like this:
 *
 * <pre>
 * Intake --Batch--&gt; SegmentList --Snapshot--&gt; Commits, or a reader
 *                      ^    |
 *                      Merges
 * </pre>
 *
 * <p>A batch holds all changes between two flushes, numbered in their order, with a buffer of
 * documents for each thread. Its segments and its deletions enter the list in one step, and batches
 * do so in order. So the list is always the result of all changes up to some point, and merges,
 * commits and readers need know nothing of changes in flight. A session ties these parts together,
 * and a rollback replaces the session.
 *
 * <p>Locks are taken in the order Commits, Intake or Merges, Batch or SegmentList,
 * IndexFileDeleter.
 */
@NullMarked
package io.shardwright.index;

import org.jspecify.annotations.NullMarked;
