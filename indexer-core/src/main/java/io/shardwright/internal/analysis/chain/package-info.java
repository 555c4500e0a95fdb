/**
 * The syntax of an analyzer's specification. The analysis package builds analyzers from it, and the
 * Solr package translates it.
 */
@NullMarked
package io.shardwright.internal.analysis.chain;

import org.jspecify.annotations.NullMarked;
