/**
 * One search from its text to its result, whoever asks. A {@link
 * io.shardwright.internal.search.SearchRequest} holds the options as a user spells them, and a
 * {@link io.shardwright.internal.search.ShardSearcher} answers any number of queries by it.
 */
@NullMarked
package io.shardwright.internal.search;

import org.jspecify.annotations.NullMarked;
