/**
 * JSON Lines, arrays of objects, and objects one after another. Flat objects, which most corpora
 * consist of, take a fast path of our own; Jackson parses all the rest and words the errors.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.json;

import org.jspecify.annotations.NullMarked;
