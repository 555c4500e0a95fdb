/**
 * What all readers share: the options, the {@link
 * io.shardwright.mapreduce.internal.input.record.InputRecord} that they fill, and the exceptions
 * that tell a bad record from a failure.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.record;

import org.jspecify.annotations.NullMarked;
