/** Hadoop's keys and values, as SequenceFiles and users' own InputFormats give them. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.sequencefile;

import org.jspecify.annotations.NullMarked;
