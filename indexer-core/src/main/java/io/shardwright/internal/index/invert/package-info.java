/**
 * Turns documents into segments.
 *
 * <p>While documents arrive, a word costs one hash look-up and one int in a flat array: no postings
 * are kept. At a flush, each distinct word is filtered once, the terms are sorted, and a counting
 * sort of the array yields every list in order. All shards share the tables, so memory does not
 * depend on their number.
 */
@NullMarked
package io.shardwright.internal.index.invert;

import org.jspecify.annotations.NullMarked;
