package io.shardwright.queryparser;

import io.shardwright.queryparser.QueryNode.Boost;
import io.shardwright.queryparser.QueryNode.Clause;
import io.shardwright.queryparser.QueryNode.ConstantScore;
import io.shardwright.queryparser.QueryNode.DisjunctionMax;
import io.shardwright.queryparser.QueryNode.Group;
import io.shardwright.queryparser.QueryNode.InField;
import io.shardwright.queryparser.QueryNode.Near;
import io.shardwright.queryparser.QueryNode.Prebuilt;
import io.shardwright.queryparser.QueryNode.Within;
import io.shardwright.queryparser.QueryNode.Without;
import io.shardwright.queryparser.QueryNode.Word;
import io.shardwright.schema.Field;
import io.shardwright.search.BoostQuery;
import io.shardwright.search.ConstantScoreQuery;
import io.shardwright.search.DisjunctionMaxQuery;
import io.shardwright.search.MatchNoneQuery;
import io.shardwright.search.Query;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The third step of parsing: builds one tree's query. Null stands for a node without terms. */
final class QueryBuilder {
  private final ParserSettings settings;
  private final LeafQueryBuilder leaves;

  QueryBuilder(ParserSettings settings) {
    this.settings = settings;
    leaves = new LeafQueryBuilder(settings);
  }

  @Nullable Query build(QueryNode node, List<BoostedField> fields) {
    if (node instanceof Prebuilt prebuilt) {
      return prebuilt.query();
    }
    if (node instanceof InField in) {
      Field field = leaves.field(in.field(), in.offset());
      return field == null
          ? new MatchNoneQuery()
          : build(in.child(), List.of(new BoostedField(field, 1)));
    }
    if (node instanceof Boost boost) {
      Query query = build(boost.child(), fields);
      return query == null ? null : new BoostQuery(query, boost.factor());
    }
    if (node instanceof ConstantScore constant) {
      Query query = build(constant.child(), fields);
      return query == null ? null : new ConstantScoreQuery(query);
    }
    if (node instanceof DisjunctionMax best) {
      return disjunctionMax(best, fields);
    }
    if (node instanceof Group group) {
      return group(group, fields);
    }
    if (node instanceof Word word) {
      return ClauseList.join(words(List.of(word), fields), settings.operator());
    }
    boolean span = node instanceof Near || node instanceof Without || node instanceof Within;
    String named = span ? SpanBuilder.namedField(node) : null;
    Field field = named == null ? null : leaves.field(named, node.offset());
    if (named != null && field == null) {
      return new MatchNoneQuery();
    }
    return inEachField(node, field == null ? fields : List.of(new BoostedField(field, 1)));
  }

  private @Nullable Query inEachField(QueryNode leaf, List<BoostedField> fields) {
    List<Query> queries = new ArrayList<>();
    for (BoostedField boostedField : LeafQueryBuilder.required(fields, leaf)) {
      Query query = leaves.leaf(leaf, boostedField.field(), fields.size() > 1);
      if (query != null) {
        queries.add(boostedField.boosted(query));
      }
    }
    return ClauseList.join(queries, Operator.OR);
  }

  private @Nullable Query disjunctionMax(DisjunctionMax node, List<BoostedField> fields) {
    List<Query> queries = new ArrayList<>();
    for (QueryNode child : node.children()) {
      Query query = build(child, fields);
      if (query != null) {
        queries.add(query);
      }
    }
    return queries.isEmpty() ? null : new DisjunctionMaxQuery(queries, node.tieBreaker());
  }

  private @Nullable Query group(Group group, List<BoostedField> fields) {
    List<Clause> clauses = group.clauses();
    ClauseList list = new ClauseList(settings.operator());
    int at = 0;
    while (at < clauses.size()) {
      List<Word> run = bareWords(clauses, at);
      if (run.size() > 1) {
        words(run, fields).forEach(query -> list.add(query, null, null));
        at += run.size();
      } else {
        Clause clause = clauses.get(at++);
        list.add(build(clause.node(), fields), clause.occur(), clause.operator());
      }
    }
    return list.toQuery(group.minimumShouldMatch());
  }

  /**
   * Returns the words from a clause on that no mark or operator touches. They are analysed as one
   * text, so that a synonym of several words is found.
   */
  private static List<Word> bareWords(List<Clause> clauses, int from) {
    List<Word> words = new ArrayList<>();
    for (int at = from; at < clauses.size(); at++) {
      Clause clause = clauses.get(at);
      if (!(clause.node() instanceof Word word)
          || clause.occur() != null
          || clause.operator() != null
          || (at + 1 < clauses.size() && clauses.get(at + 1).operator() != null)) {
        break;
      }
      words.add(word);
    }
    return words;
  }

  private List<Query> words(List<Word> words, List<BoostedField> fields) {
    return new AdjacentWords(words, leaves).queries(fields, settings.operator());
  }
}
