/** SequenceFiles, and the conversion of Hadoop's keys and values into fields. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.sequencefile;

import org.jspecify.annotations.NullMarked;
