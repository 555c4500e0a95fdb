/** The {@code build} command: its options, its dry run and its summary. */
@NullMarked
package io.shardwright.mapreduce.internal.cli;

import org.jspecify.annotations.NullMarked;
