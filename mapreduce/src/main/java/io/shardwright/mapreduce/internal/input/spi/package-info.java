/**
 * What a new kind of input implements.
 *
 * <p>A file format is a {@link io.shardwright.mapreduce.internal.input.spi.FileFormat} with a
 * {@code FormatReader}, and a line in {@code FileFormats}. A table format is a {@link
 * io.shardwright.mapreduce.internal.input.spi.TableFormat} with an {@code InputSource} and its
 * {@code SourceSplit}, and a line in {@code InputListing}.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.spi;

import org.jspecify.annotations.NullMarked;
