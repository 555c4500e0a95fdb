/**
 * Avro container files. Avro's library parses the schema; the blocks and their values are read
 * here, because its readers copy every string, trust every length and cannot go on after a bad
 * block.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.avro;

import org.jspecify.annotations.NullMarked;
