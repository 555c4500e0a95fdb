/**
 * Generates the Solr config set for a Lucene build: a schema whose field types read the Lucene
 * shards, and whose analyzers make the terms that ours made. Word lists go into files of their own,
 * where Solr substitutes no properties.
 */
@NullMarked
package io.shardwright.internal.export.solr;

import org.jspecify.annotations.NullMarked;
