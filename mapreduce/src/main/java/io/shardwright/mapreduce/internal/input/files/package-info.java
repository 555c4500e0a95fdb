/**
 * Files as a source. {@link io.shardwright.mapreduce.internal.input.files.FileSource} plans the
 * splits. In a task, {@code FileRangeReader} gives each file to its format's reader, and turns
 * damage into rejects.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.files;

import org.jspecify.annotations.NullMarked;
