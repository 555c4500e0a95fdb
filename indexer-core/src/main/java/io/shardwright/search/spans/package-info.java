/**
 * Queries on stretches of text. A span is the positions from a start up to, but not including, an
 * end, in one text field. Terms give spans of one position, and the other queries combine and
 * filter spans, to any depth. A document matches if it has a span.
 *
 * <p>Spans are found as Lucene finds them: in one pass over each clause, without going back. So a
 * near query reports some of its arrangements and not all, which shows only when it is nested.
 *
 * <p>A document scores like a phrase of all the query's terms. Each span adds {@code 1 / (1 +
 * width)} to the frequency, where width is the sum of the gaps of an ordered near query, and the
 * whole length of an unordered one.
 */
@NullMarked
package io.shardwright.search.spans;

import org.jspecify.annotations.NullMarked;
