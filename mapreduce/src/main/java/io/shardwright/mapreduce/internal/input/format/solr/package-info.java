/** Solr's XML update messages. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.solr;

import org.jspecify.annotations.NullMarked;
