/** Parquet files. Parquet's library assembles the rows; this package flattens them into fields. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.parquet;

import org.jspecify.annotations.NullMarked;
