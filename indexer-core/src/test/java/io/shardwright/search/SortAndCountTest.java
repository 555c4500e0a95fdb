package io.shardwright.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.schema.Document;
import io.shardwright.search.Sort.Key;
import io.shardwright.search.count.Counts;
import io.shardwright.search.count.ValueCount;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Sorting, paging and counting agree with plain code on the documents themselves. */
class SortAndCountTest {
  private static final List<String> FIELDS =
      List.of("id", "tag", "rare", "number", "price", "time", "flag");

  private static Oracle oracle;
  private static List<IndexSearcher> layouts;

  @BeforeAll
  static void index() throws IOException {
    oracle = RandomCorpus.oracle(7, 2000, true, 1, 1);
    layouts = List.of(oracle.searcher(), oracle.layout(3, 1), oracle.layout(8, 3));
  }

  @AfterAll
  static void close() throws IOException {
    oracle.close();
  }

  @Test
  void pagesFollowTheOrderAcrossShards() throws IOException {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 7919L);
      IndexSearcher searcher = layouts.get(seed % 3);
      Query query = seed % 4 == 0 ? new MatchAllQuery() : new RandomQueries(random).tree(2);
      List<Key> keys = new ArrayList<>();
      for (int n = random.nextInt(4); n > 0; n--) {
        String field = random.nextInt(8) == 0 ? null : FIELDS.get(random.nextInt(FIELDS.size()));
        keys.add(new Key(field, random.nextBoolean(), random.nextBoolean()));
      }
      List<Hit> expected = sorted(searcher, query, keys);
      int k = List.of(1, 5, 40, 700).get(random.nextInt(4));
      List<Hit> pages = new ArrayList<>();
      for (int page = 0; page < 4; page++) {
        pages.addAll(
            searcher.searchAfter(
                pages.isEmpty() ? null : pages.get(pages.size() - 1), query, k, new Sort(keys)));
      }
      assertThat(pages)
          .as("seed %d: %s by %s", seed, query, keys)
          .isEqualTo(expected.subList(0, Math.min(4 * k, expected.size())));
    }
  }

  private static List<Hit> sorted(IndexSearcher searcher, Query query, List<Key> keys)
      throws IOException {
    List<Hit> hits = new ArrayList<>();
    for (Hit hit : ExhaustiveSearch.hits(searcher, query)) {
      Document document = oracle.documents().get(Oracle.number(searcher, hit));
      List<Optional<Object>> values = new ArrayList<>();
      for (Key key : keys) {
        values.add(
            key.field() == null
                ? Optional.of(hit.score())
                : document.values(key.field()).stream().min(direction(key)));
      }
      hits.add(new Hit(hit.segment(), hit.doc(), hit.score(), values));
    }
    for (int i = keys.size() - 1; i >= 0; i--) {
      int index = i;
      Key key = keys.get(i);
      hits.sort(
          Comparator.comparing(
              hit -> hit.sortValues().get(index).orElse(null),
              key.missingFirst()
                  ? Comparator.nullsFirst(direction(key))
                  : Comparator.nullsLast(direction(key))));
    }
    return hits;
  }

  private static Comparator<Object> direction(Key key) {
    Comparator<Object> ascending = SortAndCountTest::compare;
    return key.descending() ? ascending.reversed() : ascending;
  }

  private static int compare(Object a, Object b) {
    if (a instanceof String text) {
      return Arrays.compare(text.codePoints().toArray(), ((String) b).codePoints().toArray());
    } else if (a instanceof Long number) {
      return number.compareTo((Long) b);
    } else if (a instanceof Number number) {
      return Double.compare(number.doubleValue(), ((Number) b).doubleValue());
    }
    return a instanceof Instant instant
        ? instant.compareTo((Instant) b)
        : ((Boolean) a).compareTo((Boolean) b);
  }

  @Test
  void valuesAreCountedOncePerDocument() throws IOException {
    for (int seed = 0; seed < 140; seed++) {
      IndexSearcher searcher = layouts.get(seed % 3);
      Query query = new RandomQueries(new Random(seed * 7919L)).tree(2);
      String field = FIELDS.get(seed % 7);
      Map<Object, Long> counts = new TreeMap<>(SortAndCountTest::compare);
      for (int doc : Oracle.matches(searcher, query).keySet()) {
        Set.copyOf(oracle.documents().get(doc).values(field))
            .forEach(value -> counts.merge(value, 1L, Long::sum));
      }
      List<ValueCount> expected =
          counts.entrySet().stream()
              .map(entry -> new ValueCount(entry.getKey(), entry.getValue()))
              .sorted(Comparator.comparing(ValueCount::count).reversed())
              .limit(20)
              .toList();
      assertThat(Counts.byValue(searcher, query, field, 20))
          .as("seed %d", seed)
          .isEqualTo(expected);
    }
  }

  @Test
  void rangesAreCountedAsLuceneCountsTheFilteredQuery() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      RandomQueries queries = new RandomQueries(new Random(seed * 7919L));
      Query query = queries.tree(2);
      List<NumericRangeQuery> ranges = Stream.generate(queries::range).limit(6).toList();
      List<Long> expected = new ArrayList<>();
      for (Query range : ranges) {
        expected.add(
            (long)
                oracle
                    .lucene()
                    .count(
                        LuceneQueries.of(
                            BooleanQuery.builder().must(query).filter(range).build())));
      }
      assertThat(Counts.byRange(layouts.get(seed % 3), query, ranges))
          .as("seed %d", seed)
          .isEqualTo(expected);
    }
  }

  @Test
  void ordersAreParsed() {
    assertThat(
            Sort.parse(
                "year:desc, dc:title,_score,price:asc:missing-first,_score:asc,n:desc:missing-last"))
        .isEqualTo(
            Sort.by(
                Key.descending("year"),
                Key.ascending("dc:title"),
                Key.score(),
                Key.ascending("price").withMissingFirst(),
                new Key(null, false, false),
                Key.descending("n")));
    assertThatThrownBy(() -> Sort.parse("a,,b")).hasMessageContaining("a key without a field");
  }

  @Test
  void fieldsWithoutAColumnAreRefusedWithThoseThatHaveOne() throws IOException {
    IndexSearcher searcher = oracle.searcher();
    Query all = new MatchAllQuery();
    assertThatThrownBy(() -> searcher.search(all, 1, Sort.parse("body")))
        .hasMessage(
            "Cannot sort by 'body': it is a text field; use one of id, tag, rare, number, price, time, flag");
    assertThatThrownBy(() -> Counts.byValue(searcher, all, "colour", 1))
        .hasMessageStartingWith("Cannot count by 'colour': the index has no such field");
    assertThatThrownBy(
            () -> Counts.byRange(searcher, all, List.of(NumericRangeQuery.ofLongs("price", 1, 2))))
        .hasMessageContaining("double field 'price'");
    Hit byId = searcher.search(all, 1, Sort.parse("id")).get(0);
    assertThatThrownBy(() -> searcher.searchAfter(byId, all, 1, Sort.parse("id,tag")))
        .hasMessageContaining("another order");
    assertThatThrownBy(() -> searcher.searchAfter(byId, all, 1, Sort.parse("price")))
        .hasMessageContaining("has no String values");
  }
}
