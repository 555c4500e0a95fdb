package io.shardwright.queryparser;

import io.shardwright.schema.Schema;
import io.shardwright.search.MatchNoneQuery;
import io.shardwright.search.Query;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes queries for one index from text. Immutable, cheap to create and safe for concurrent use;
 * the {@code with} methods return a changed copy.
 */
public final class QueryParser {
  private final Syntax syntax;
  private final List<QueryProcessor> processors;
  private final ParserSettings settings;

  /** Creates a parser for the classic syntax that searches all text fields, joining words by OR. */
  public QueryParser(Schema schema) {
    this(Syntax.classic(), List.of(), ParserSettings.of(schema));
  }

  private QueryParser(Syntax syntax, List<QueryProcessor> processors, ParserSettings settings) {
    this.syntax = syntax;
    this.processors = processors;
    this.settings = settings;
  }

  /** Returns a copy that reads another syntax. */
  public QueryParser withSyntax(Syntax other) {
    return new QueryParser(other, processors, settings);
  }

  /** Returns a copy that runs one more processor, after those that this one has. */
  public QueryParser withProcessor(QueryProcessor processor) {
    List<QueryProcessor> all = new ArrayList<>(processors);
    all.add(processor);
    return new QueryParser(syntax, List.copyOf(all), settings);
  }

  /**
   * Returns a copy that searches some fields where a query names none. A name may have a boost, as
   * in {@code title^2}. With no names, all text fields are searched.
   *
   * @throws IllegalArgumentException if one is not an indexed field
   */
  public QueryParser withDefaultFields(String... names) {
    return with(settings.withDefaultFields(List.of(names)));
  }

  /** Returns a copy that joins clauses by an operator where a query has none. */
  public QueryParser withDefaultOperator(Operator operator) {
    return with(settings.withOperator(operator));
  }

  /**
   * Returns a copy for which an unknown field, or a value that its field cannot hold, is no error
   * but matches nothing.
   */
  public QueryParser withLenient(boolean lenient) {
    return with(settings.withLenient(lenient));
  }

  /**
   * Returns a copy with another limit on clauses than {@value
   * io.shardwright.search.IndexSearcher#DEFAULT_MAX_CLAUSES}. The searcher has a limit of its own,
   * and counts a word once for each default field.
   */
  public QueryParser withMaxClauses(int limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("The clause limit must be 1 or more, not " + limit);
    }
    return with(settings.withMaxClauses(limit));
  }

  private QueryParser with(ParserSettings changed) {
    return new QueryParser(syntax, processors, changed);
  }

  /** Returns the names of the fields that are searched where a query names none. */
  public List<String> defaultFields() {
    return settings.defaultFields().stream()
        .map(boostedField -> boostedField.field().name())
        .toList();
  }

  /**
   * Returns the query that a text stands for. One that has only stop words matches nothing.
   *
   * @throws QueryParseException if the text is malformed, too large, or does not fit the schema
   */
  public Query parse(String text) {
    try {
      return build(syntax.parse(text));
    } catch (QueryParseException e) {
      throw e.in(text);
    }
  }

  /**
   * Runs the processors on a tree, and returns its query.
   *
   * @throws QueryParseException if the tree is too large, or does not fit the schema
   */
  public Query build(QueryNode tree) {
    QueryNode current = TreeLimits.check(tree, settings.maxClauses());
    for (QueryProcessor processor : processors) {
      current = TreeLimits.check(processor.process(current), settings.maxClauses());
    }
    Query query = new QueryBuilder(settings).build(current, settings.defaultFields());
    return query == null ? new MatchNoneQuery() : query;
  }

  /**
   * Returns a text as one word of the classic syntax, in which nothing is special. It may follow a
   * field's name or stand between quotes. The empty text stays empty, so it needs the quotes.
   */
  public static String escape(String text) {
    return ClassicLexer.escape(text);
  }
}
