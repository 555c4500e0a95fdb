package io.shardwright.queryparser;

import io.shardwright.internal.util.text.Suggestions;
import io.shardwright.queryparser.QueryNode.AnyTerms;
import io.shardwright.queryparser.QueryNode.Boost;
import io.shardwright.queryparser.QueryNode.Clause;
import io.shardwright.queryparser.QueryNode.ConstantScore;
import io.shardwright.queryparser.QueryNode.DisjunctionMax;
import io.shardwright.queryparser.QueryNode.Exact;
import io.shardwright.queryparser.QueryNode.Group;
import io.shardwright.queryparser.QueryNode.InField;
import io.shardwright.queryparser.QueryNode.Near;
import io.shardwright.queryparser.QueryNode.Prebuilt;
import io.shardwright.queryparser.QueryNode.Range;
import io.shardwright.queryparser.QueryNode.Within;
import io.shardwright.queryparser.QueryNode.Without;
import io.shardwright.search.BooleanQuery.Occur;
import io.shardwright.search.MatchAllQuery;
import io.shardwright.search.MatchNoneQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Translates the elements of Lucene's XML syntax into query nodes. */
final class XmlQueries {
  private static final String MINIMUM = "minimumNumberShouldMatch";
  private static final Map<String, Function<XmlElement, QueryNode>> READERS = readers();

  private XmlQueries() {}

  private static Map<String, Function<XmlElement, QueryNode>> readers() {
    Map<String, Function<XmlElement, QueryNode>> all = new TreeMap<>();
    all.put("BooleanQuery", XmlQueries::bool);
    all.put("ConstantScoreQuery", e -> new ConstantScore(node(e.onlyChild()), e.offset()));
    all.put("DisjunctionMaxQuery", XmlQueries::disjunctionMax);
    all.put("MatchAllDocsQuery", e -> new Prebuilt(new MatchAllQuery(), e.offset()));
    all.put("PointRangeQuery", XmlQueries::range);
    all.put("RangeQuery", XmlQueries::range);
    all.put("TermQuery", e -> new Exact(e.text().strip(), e.offset()));
    all.put("TermsQuery", e -> new AnyTerms(e.text().strip(), e.count(MINIMUM, 0), e.offset()));
    all.put("UserQuery", e -> ClassicParser.parse(e.text(), e.contentOffset(), true));
    all.put("SpanTerm", e -> new Exact(e.text().strip(), e.offset()));
    all.put("SpanOrTerms", e -> new AnyTerms(e.text().strip(), 0, e.offset()));
    all.put("SpanOr", e -> Group.of(Occur.SHOULD, nodes(e, 1), e.offset()));
    all.put("SpanNear", XmlQueries::near);
    all.put("SpanNot", XmlQueries::without);
    all.put("SpanFirst", e -> within(e, 0));
    all.put("SpanPositionRange", e -> within(e, e.count("start", 1)));
    return all;
  }

  static QueryNode node(XmlElement element) {
    Function<XmlElement, QueryNode> reader = READERS.get(element.name());
    if (reader == null) {
      throw element.error("is no query. " + Suggestions.sentence(element.name(), READERS.keySet()));
    }
    QueryNode node = reader.apply(element);
    float boost = element.factor("boost", 1);
    return finish(element, boost == 1 ? node : new Boost(node, boost, element.offset()));
  }

  /** Applies the field that any element may name for all inside it. */
  private static QueryNode finish(XmlElement element, QueryNode node) {
    String field = element.attribute("fieldName");
    element.requireAllRead();
    return field == null ? node : new InField(field, node, element.offset());
  }

  private static List<QueryNode> nodes(XmlElement parent, int least) {
    List<QueryNode> nodes = new ArrayList<>();
    for (XmlElement child : parent.children(least)) {
      nodes.add(node(child));
    }
    return nodes;
  }

  /** Returns the query inside an element that only says what part it plays. */
  private static QueryNode wrapped(XmlElement wrapper, String name) {
    if (!wrapper.name().equals(name)) {
      throw wrapper.error("stands where <" + name + "> is expected");
    }
    return finish(wrapper, node(wrapper.onlyChild()));
  }

  private static QueryNode bool(XmlElement element) {
    element.attribute("disableCoord"); // Older queries have it. No model here has that factor.
    int minimum = element.count(MINIMUM, 0);
    List<Clause> clauses = new ArrayList<>();
    for (XmlElement clause : element.children(0)) {
      Occur occur = occur(clause);
      clauses.add(new Clause(wrapped(clause, "Clause"), occur, null));
    }
    return clauses.isEmpty()
        ? new Prebuilt(new MatchNoneQuery(), element.offset())
        : new Group(clauses, minimum, element.offset());
  }

  private static Occur occur(XmlElement clause) {
    String occurs = clause.attribute("occurs");
    return switch (occurs == null ? "should" : occurs.toLowerCase(Locale.ROOT)) {
      case "should" -> Occur.SHOULD;
      case "must" -> Occur.MUST;
      case "mustnot" -> Occur.MUST_NOT;
      case "filter" -> Occur.FILTER;
      default -> throw clause.error("occurs as should, must, mustNot or filter, not " + occurs);
    };
  }

  private static QueryNode disjunctionMax(XmlElement element) {
    float tieBreaker = element.factor("tieBreaker", 0);
    if (tieBreaker > 1) {
      throw element.error("needs a tieBreaker from 0 to 1");
    }
    return new DisjunctionMax(nodes(element, 1), tieBreaker, element.offset());
  }

  private static QueryNode range(XmlElement element) {
    element.attribute("type"); // The schema knows it.
    return new Range(
        element.attribute("lowerTerm"),
        element.attribute("upperTerm"),
        element.flag("includeLower", true),
        element.flag("includeUpper", true),
        element.offset());
  }

  private static QueryNode near(XmlElement element) {
    return new Near(
        nodes(element, 1),
        element.count("slop", 0),
        element.flag("inOrder", false),
        element.offset());
  }

  private static QueryNode without(XmlElement element) {
    List<XmlElement> parts = element.children(0);
    if (parts.size() != 2) {
      throw element.error("needs one <Include> and one <Exclude>");
    }
    int include = parts.get(0).name().equals("Exclude") ? 1 : 0;
    return new Without(
        wrapped(parts.get(include), "Include"),
        wrapped(parts.get(1 - include), "Exclude"),
        element.offset());
  }

  private static QueryNode within(XmlElement element, int start) {
    return new Within(node(element.onlyChild()), start, element.count("end", 1), element.offset());
  }
}
