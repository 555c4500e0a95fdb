/**
 * The only package that imports Lucene, which is an optional dependency. Its public classes name
 * none of Lucene's types, and {@link io.shardwright.internal.export.lucene.LuceneJars} tells
 * whether they can be used.
 *
 * <p>To write a shard, our segments are presented as the readers from which Lucene's codec takes a
 * segment's content: fields with terms and postings, norms, doc values and points. The codec is
 * called directly and not through an {@code IndexWriter}, which would add a layer of merging and
 * would put random ids and the time into the files. The readers walk forward only, as the codec
 * does, and merge several segments as they go, so a reducer's runs are encoded exactly once.
 *
 * <p>Each type of field is laid out as the matching field type of Solr lays it out: see {@code
 * LuceneFieldInfos}.
 */
@NullMarked
package io.shardwright.internal.export.lucene;

import org.jspecify.annotations.NullMarked;
