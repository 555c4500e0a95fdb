/** A user's own Hadoop InputFormat as a source. */
@NullMarked
package io.shardwright.mapreduce.internal.input.custom;

import org.jspecify.annotations.NullMarked;
