/**
 * The file formats, each in a package of its own. {@link
 * io.shardwright.mapreduce.internal.input.format.FileFormats} lists them, and detects that of a
 * file.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.format;

import org.jspecify.annotations.NullMarked;
