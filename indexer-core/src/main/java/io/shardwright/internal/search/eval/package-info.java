/**
 * Measures the quality of ranking on a test collection in TREC's formats, as {@code trec_eval}
 * does.
 *
 * <pre>{@code
 * TopicSearcher topics = new TopicSearcher(searcher, List.of("title", "body"));
 * List<Ranking> run = new ArrayList<>();
 * for (Topic topic : Topic.parseAll("topics.txt", topicsText)) {
 *   run.add(topics.rank(topic.id(), topic.title(), 1000));
 * }
 * Evaluation evaluation = new Evaluation(run, Qrels.parse("qrels.txt", qrelsText));
 * double map = evaluation.mean(Measure.parse("MAP"));
 * }</pre>
 */
@NullMarked
package io.shardwright.internal.search.eval;

import org.jspecify.annotations.NullMarked;
