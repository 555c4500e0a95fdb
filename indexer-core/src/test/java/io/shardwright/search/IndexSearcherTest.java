package io.shardwright.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.schema.Document;
import io.shardwright.search.SearchLimitException.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexSearcherTest {
  private static final Query COMMON = new TermQuery("body", "wa");

  private static Oracle oracle;
  private static IndexSearcher searcher;

  @BeforeAll
  static void index() throws IOException {
    oracle = RandomCorpus.oracle(3, 600, false, 3, 1);
    searcher = oracle.searcher();
  }

  @AfterAll
  static void close() throws IOException {
    oracle.close();
  }

  @Test
  void oneShardScoresAsTheWholeIndexWhenGivenItsStatistics() throws IOException {
    IndexSearcher part = new IndexSearcher(searcher.schema(), searcher.segments().subList(0, 1));
    for (int seed = 0; seed < 50; seed++) {
      Query query = new RandomQueries(new Random(seed * 7919L)).tree(3);
      assertThat(Oracle.matches(part.withStatistics(searcher.localStatistics()), query))
          .as("seed %d", seed)
          .isEqualTo(Oracle.matches(searcher, query).headMap(200));
    }
    assertThat(Oracle.matches(part, COMMON))
        .isNotEqualTo(Oracle.matches(searcher, COMMON).headMap(200));
  }

  @Test
  void threadsShareASearcher() throws IOException {
    List<Query> queries =
        IntStream.range(0, 200)
            .mapToObj(seed -> new RandomQueries(new Random(seed * 7919L)).tree(3))
            .toList();
    Function<Query, List<Hit>> search =
        query -> {
          try {
            return searcher.search(query, 10);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertThat(queries.parallelStream().map(search).toList())
        .isEqualTo(queries.stream().map(search).toList());
  }

  @Test
  void aFieldBoostMultipliesByTheLargestValue() throws IOException {
    SortedMap<Integer, Float> plain = Oracle.matches(searcher, COMMON);
    SortedMap<Integer, Float> boosted =
        Oracle.matches(searcher, new FieldBoostQuery(COMMON, "number", 0.5));
    assertThat(boosted.keySet()).isEqualTo(plain.keySet());
    plain.forEach(
        (doc, score) -> {
          double factor =
              oracle.documents().get(doc).values("number").stream()
                  .mapToDouble(value -> (Long) value)
                  .max()
                  .orElse(0.5);
          assertThat(boosted.get(doc)).isEqualTo(score * (float) Math.max(0, factor));
        });
    assertThatThrownBy(() -> searcher.count(new FieldBoostQuery(COMMON, "tag")))
        .hasMessageContaining("long or double field");
  }

  @Test
  void anySizeOfPageWorks() throws IOException {
    assertThat(searcher.search(COMMON, 0)).isEmpty();
    assertThat(searcher.search(COMMON, Integer.MAX_VALUE)).hasSize((int) searcher.count(COMMON));
    assertThat(searcher.search(COMMON, Integer.MAX_VALUE, Sort.by()))
        .isEqualTo(ExhaustiveSearch.hits(searcher, COMMON));
    assertThatThrownBy(() -> searcher.search(COMMON, -1)).hasMessageContaining("0 or more");
    assertThat(new IndexSearcher(searcher.schema(), List.of()).search(COMMON, 10)).isEmpty();
  }

  @Test
  void hitsLeadToTheirDocuments() throws IOException {
    Hit hit = searcher.search(new TermQuery("id", "d431"), 10).get(0);
    assertThat(searcher.document(hit).values("body"))
        .isEqualTo(oracle.documents().get(431).values("body"));
  }

  @Test
  void leavesCountAsClausesAcrossTheWholeTree() throws IOException {
    Query three =
        BooleanQuery.builder()
            .must(new BoostQuery(COMMON, 2))
            .mustNot(PhraseQuery.of("body", "wb", "wc"))
            .build();
    assertThat(searcher.withMaxClauses(3).count(three)).isPositive();
    assertRefused(
        Limit.CLAUSES, "more than 2 clauses", () -> searcher.withMaxClauses(2).count(three));
    Query wide = new DisjunctionMaxQuery(Collections.nCopies(1024, COMMON), 0);
    assertThat(searcher.count(wide)).isEqualTo(searcher.count(COMMON));
    assertRefused(
        Limit.CLAUSES,
        "more than 1024",
        () -> searcher.search(BooleanQuery.builder().must(wide).should(COMMON).build(), 1));
  }

  @Test
  void aWideUnionSkipsExactly() throws IOException {
    Random random = new Random(1);
    List<Term> terms =
        Stream.generate(() -> new Term("body", RandomCorpus.word(random))).limit(1000).toList();
    ExhaustiveSearch.assertSamePages(searcher, BooleanQuery.anyOf(terms), 10, "wide");
  }

  @Test
  void deepNestingIsRefusedBeforeTheStackEnds() {
    Query query = COMMON;
    for (int depth = 0; depth < 100_000; depth++) {
      query = BooleanQuery.builder().must(query).build();
    }
    Query deep = query;
    assertRefused(Limit.DEPTH, "nested more than 512", () -> searcher.count(deep));
  }

  @Test
  void theTimeLimitStopsEveryKindOfSearchWhileItRuns() throws IOException {
    Query slow =
        (context, boost) ->
            segment ->
                new ScanScorer(segment.maxDoc(), boost) {
                  @Override
                  public boolean matches() {
                    LockSupport.parkNanos(1_000_000);
                    return false;
                  }
                };
    IndexSearcher limited =
        new IndexSearcher(searcher.schema(), searcher.segments().subList(0, 1))
            .withTimeLimit(Duration.ofMillis(5));
    for (Query query :
        List.of(
            slow,
            BooleanQuery.builder().should(slow).should(COMMON).build(),
            BooleanQuery.builder().must(slow).must(COMMON).build())) {
      assertRefused(Limit.TIME, "limit of 5 ms", () -> limited.search(query, 10));
      assertRefused(Limit.TIME, "limit of 5 ms", () -> limited.search(query, 10, Sort.parse("id")));
      assertRefused(Limit.TIME, "limit of 5 ms", () -> limited.count(query));
      assertRefused(Limit.TIME, "limit of 5 ms", () -> ExhaustiveSearch.hits(limited, query));
    }
    assertThat(searcher.withTimeLimit(Duration.ofSeconds(Long.MAX_VALUE)).count(COMMON))
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(floats = {-3, Float.NaN})
  void aScoreThatCannotBeRankedIsRefused(float score) {
    IndexSearcher broken = searcher.withSimilarity((boost, field, terms) -> (freq, norm) -> score);
    for (Query query :
        List.of(
            COMMON,
            BooleanQuery.builder().should(COMMON).should(COMMON).build(),
            PhraseQuery.of("body", "wa", "wb"))) {
      assertThatThrownBy(() -> broken.search(query, 10))
          .hasMessageContaining("scores must be 0 or more");
    }
  }

  @Test
  void aTextOfStopWordsAloneDoesNotExistUnlikeInLucene() throws IOException {
    List<Document> documents =
        List.of(
            Document.builder().add("id", "1").add("body", "the").build(),
            Document.builder().add("id", "2").add("body", "the end").build());
    try (Oracle two = Oracle.of(RandomCorpus.SCHEMA, documents, 1, 1)) {
      Query exists = new FieldExistsQuery("body");
      assertThat(Oracle.matches(two.searcher(), exists)).containsOnlyKeys(1);
      assertThat(two.matches(two.lucene(), LuceneQueries.of(exists))).containsOnlyKeys(0, 1);
    }
  }

  @Test
  void queriesThatDoNotSuitTheirFieldAreRefused() {
    assertThatThrownBy(() -> searcher.count(PhraseQuery.of("tag", "wa", "wb")))
        .hasMessageContaining("keyword field 'tag' has no positions");
    assertThatThrownBy(() -> searcher.count(NumericRangeQuery.ofLongs("price", 1, 2)))
        .hasMessage("Field 'price' holds double values, but the range has long bounds");
    assertThatThrownBy(() -> new BoostQuery(COMMON, Float.NaN)).hasMessageContaining("finite");
    assertRefused(
        Limit.BOOST,
        "boosts multiply",
        () -> searcher.count(new BoostQuery(new BoostQuery(COMMON, 1e20f), 1e20f)));
  }

  @Test
  void aPhraseWithAHugeGapOrSlopDoesNotOverflow() throws IOException {
    List<PhraseQuery.Slot> slots =
        List.of(
            new PhraseQuery.Slot(0, List.of(new Term("body", "wa"))),
            new PhraseQuery.Slot(Integer.MAX_VALUE, List.of(new Term("body", "wb"))));
    assertThat(searcher.count(new PhraseQuery(slots, 1000))).isZero();
    assertThat(searcher.count(PhraseQuery.of("body", "wa", "wb").withSlop(Integer.MAX_VALUE)))
        .isEqualTo(
            searcher.count(
                BooleanQuery.builder().must(COMMON).must(new TermQuery("body", "wb")).build()));
  }

  @Test
  void slotsAtOnePositionMayShareAWord() throws IOException {
    PhraseQuery.Slot slot = new PhraseQuery.Slot(0, List.of(new Term("body", "wa")));
    assertThat(searcher.count(new PhraseQuery(List.of(slot, slot), 2)))
        .isEqualTo(searcher.count(COMMON));
  }

  @Test
  void visitorsSeeAllButProhibitedTerms() {
    List<String> seen = new ArrayList<>();
    Query query =
        BooleanQuery.builder()
            .filter(new ConstantScoreQuery(COMMON))
            .mustNot(new TermQuery("body", "no"))
            .should(
                new DisjunctionMaxQuery(
                    List.of(new BoostQuery(PhraseQuery.of("title", "x", "y").withSlop(1), 2)), 0))
            .build();
    query.visit(term -> seen.add(term.toString()));
    assertThat(seen).containsExactly("body:wa", "title:x", "title:y");
    assertThat(query).hasToString("#constant(body:wa) -body:no ((title:\"x y\"~1)^2.0)");
  }

  private static void assertRefused(Limit limit, String words, ThrowingCallable search) {
    assertThatThrownBy(search)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            SearchLimitException.class, e -> assertThat(e.limit()).isEqualTo(limit));
  }
}
