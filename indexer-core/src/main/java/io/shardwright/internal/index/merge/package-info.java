/**
 * Joins segments into one, in order and without their deleted documents. It streams: memory grows
 * by a few bytes per document, not with the size of the text.
 */
@NullMarked
package io.shardwright.internal.index.merge;

import org.jspecify.annotations.NullMarked;
