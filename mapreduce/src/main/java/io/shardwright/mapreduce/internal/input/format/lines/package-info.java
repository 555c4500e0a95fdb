/** Lucene's line documents. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.lines;

import org.jspecify.annotations.NullMarked;
