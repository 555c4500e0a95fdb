/** TREC's documents and topics. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.trec;

import org.jspecify.annotations.NullMarked;
