/**
 * One search from its text to its result, for the command, a node and a cluster alike.
 *
 * <p>{@link io.shardwright.deployer.internal.search.SearchOption} lists the options, and a {@link
 * io.shardwright.deployer.internal.search.SearchRequest} holds their values. {@link
 * io.shardwright.deployer.internal.search.SearchPipeline} has the shards run these phases, and
 * merges their results:
 *
 * <ol>
 *   <li>Statistics: each shard's counts of the query's terms, which are summed.
 *   <li>Locate, for a later page: where the last hit of the page before ranks.
 *   <li>Rank: each shard's top hits by the summed statistics, its total and its counts.
 *   <li>Fetch: the fields, highlights and explanations of the hits that remain after merging.
 * </ol>
 *
 * <p>{@link io.shardwright.deployer.internal.search.ShardSearcher} is the work of each phase.
 * {@link io.shardwright.deployer.internal.search.LocalSearch} calls it directly, and a cluster over
 * the network.
 */
@NullMarked
package io.shardwright.deployer.internal.search;

import org.jspecify.annotations.NullMarked;
