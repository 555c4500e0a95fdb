package io.shardwright.deployer.internal.search;

import io.shardwright.queryparser.Operator;
import io.shardwright.search.IndexSearcher;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An option of a search. This class lists them all: the {@code search} command makes its options
 * from the list, and a node its HTTP parameters. {@link ShardSearcher} gives each its effect.
 *
 * @param <T> the type of its value
 */
public final class SearchOption<T> {
  /** How users write a value. */
  public enum ValueFormat {
    FLAG,
    /** A number from 0, which a node caps at its limit on hits. */
    COUNT,
    TEXT,
    /** The name of an enum's constant. */
    CHOICE,
    /** Items between commas. The option may be repeated. */
    LIST,
    /** One item each time that the option is given. */
    REPEATED,
    /** One text with commas. Over HTTP, it may be given in several parts. */
    JOINED,
    /** A duration, which a node caps at its time limit. */
    TIME_LIMIT,
    /** A number that only the command takes, since it would lift a node's limit. */
    COMMAND_LIMIT
  }

  /** The query syntaxes that a user can name. */
  public enum SyntaxName {
    CLASSIC,
    SURROUND,
    XML,
    PLAIN
  }

  private static final List<SearchOption<?>> ALL = new ArrayList<>();

  public static final SearchOption<List<String>> FIELD =
      add(
          "field",
          ValueFormat.LIST,
          List.of(),
          "F",
          "Where a query names no field, search these, as in title^2,body. Default: all text fields.");
  public static final SearchOption<Integer> K =
      add("k", ValueFormat.COUNT, 10, "N", "Hits to show. Default: 10.");
  public static final SearchOption<String> SORT =
      add(
          "sort",
          ValueFormat.JOINED,
          null,
          "FIELD",
          "Order the hits by fields, as in year:desc,author,_score.");
  public static final SearchOption<String> AFTER =
      add(
          "after",
          ValueFormat.TEXT,
          null,
          "ID",
          "Show the next page: the hits that follow the one with this id.");
  public static final SearchOption<String> SIMILARITY =
      add(
          "similarity",
          ValueFormat.TEXT,
          "bm25",
          "S",
          "bm25 (the default), classic, dirichlet, jelinek-mercer or dfr, with parameters as in bm25:k1=0.9,b=0.4.");
  public static final SearchOption<String> BOOST_FIELD =
      add("boostField", ValueFormat.TEXT, null, "F", "Multiply each score by this numeric field.");
  public static final SearchOption<List<String>> SHOW =
      add(
          "show",
          ValueFormat.LIST,
          List.of(),
          "F",
          "The stored fields to show. Default: *, which is all. _version_ adds the version.");
  public static final SearchOption<Boolean> HIGHLIGHT =
      flag("highlight", "Show the passages that match.");
  public static final SearchOption<Boolean> EXPLAIN =
      flag("explain", "Show how each score adds up.");
  public static final SearchOption<List<String>> COUNT_BY =
      add(
          "countBy",
          ValueFormat.LIST,
          List.of(),
          "F",
          "Count all matches by the values of these fields.");
  public static final SearchOption<Integer> COUNT_LIMIT =
      add(
          "countLimit",
          ValueFormat.COUNT,
          10,
          "N",
          "Values to show for each such field. Default: 10.");
  public static final SearchOption<List<String>> COUNT_RANGE =
      add(
          "countRange",
          ValueFormat.REPEATED,
          List.of(),
          "RANGE",
          "Count the matches in a range, as in 'year:[2000 TO 2009]'. May be repeated.");
  public static final SearchOption<SyntaxName> SYNTAX =
      add(
          "syntax",
          ValueFormat.CHOICE,
          SyntaxName.CLASSIC,
          "NAME",
          "classic (the default), surround, xml, or plain for text without any syntax.");
  public static final SearchOption<Operator> OPERATOR =
      add(
          "operator",
          ValueFormat.CHOICE,
          Operator.OR,
          "or|and",
          "What joins clauses that have no operator. Default: or.");
  public static final SearchOption<Boolean> PRECEDENCE =
      flag("precedence", "Let AND bind more tightly than OR.");
  public static final SearchOption<Boolean> LITERAL_PHRASES =
      flag("literalPhrases", "Look for no wildcards or fuzzy words between quotes.");
  public static final SearchOption<Boolean> LENIENT =
      flag("lenient", "Let unknown fields and values of the wrong type match nothing.");
  public static final SearchOption<Integer> MAX_CLAUSES =
      add(
          "maxClauses",
          ValueFormat.COMMAND_LIMIT,
          IndexSearcher.DEFAULT_MAX_CLAUSES,
          "N",
          "Refuse a query with more, for each default field. Default: 1024.");
  public static final SearchOption<Duration> TIME_LIMIT =
      add(
          "timeLimit",
          ValueFormat.TIME_LIMIT,
          null,
          "TIME",
          "Stop a query that takes longer, as in 0.5. Default: none.");

  /** The HTTP parameter. The command's option is the same, with dashes in place of camel case. */
  public final String name;

  public final ValueFormat format;
  public final @Nullable T defaultValue;

  /** What the help calls the value. */
  public final String label;

  public final String description;

  private SearchOption(
      String name, ValueFormat format, @Nullable T defaultValue, String label, String description) {
    this.name = name;
    this.format = format;
    this.defaultValue = defaultValue;
    this.label = label;
    this.description = description;
  }

  /** Returns all options, in the order of the help. */
  public static List<SearchOption<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  private static SearchOption<Boolean> flag(String name, String description) {
    return add(name, ValueFormat.FLAG, false, "", description);
  }

  private static <T> SearchOption<T> add(
      String name, ValueFormat format, @Nullable T defaultValue, String label, String description) {
    SearchOption<T> option = new SearchOption<>(name, format, defaultValue, label, description);
    ALL.add(option);
    return option;
  }
}
