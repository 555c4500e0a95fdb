package io.shardwright.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.search.scoring.Explanation;
import io.shardwright.search.scoring.Similarity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.lucene.search.similarities.AfterEffectL;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.BasicModelIn;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.search.similarities.DFRSimilarity;
import org.apache.lucene.search.similarities.LMDirichletSimilarity;
import org.apache.lucene.search.similarities.LMJelinekMercerSimilarity;
import org.apache.lucene.search.similarities.NormalizationH2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded corpora and query trees, against Lucene and against exhaustive search. */
@ParameterizedClass(name = "deletions: {0}")
@ValueSource(booleans = {false, true})
class RandomSearchTest {
  private static final int ROUNDS = Integer.getInteger("shardwright.queries", 300);
  private static final int SEED = Integer.getInteger("shardwright.seed", 1);

  private static final Map<String, org.apache.lucene.search.similarities.Similarity> MODELS =
      new TreeMap<>(
          Map.of(
              "bm25", new BM25Similarity(),
              "bm25:k1=0.9,b=0.4", new BM25Similarity(0.9f, 0.4f),
              "bm25:k1=0", new BM25Similarity(0, 0.75f),
              "classic", new ClassicSimilarity(),
              "dirichlet:mu=50", new LMDirichletSimilarity(50),
              "jelinek-mercer", new LMJelinekMercerSimilarity(0.7f),
              "dfr:c=2",
                  new DFRSimilarity(
                      new BasicModelIn(), new AfterEffectL(), new NormalizationH2(2))));

  @Parameter boolean deletions;

  private static Oracle oracle;
  private static List<IndexSearcher> layouts;

  @BeforeParameterizedClassInvocation
  static void index(boolean deletions) throws IOException {
    oracle = RandomCorpus.oracle(deletions ? -SEED : SEED, 3000, deletions, 1, 1);
    layouts = List.of(oracle.searcher(), oracle.layout(3, 2), oracle.layout(16, 1));
  }

  @AfterParameterizedClassInvocation
  static void close() throws IOException {
    oracle.close();
  }

  private static Query tree(int seed) {
    return queries(seed).tree(3);
  }

  private static RandomQueries queries(int seed) {
    return new RandomQueries(new Random(new SplittableRandom(SEED * 1_000_003L + seed).nextLong()));
  }

  @Test
  void treesScoreAsInLuceneAndTheSameBitForBitInEveryLayout() throws IOException {
    int withMatches = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Query query = tree(seed);
      SortedMap<Integer, Float> expected = oracle.matches(oracle.lucene(), LuceneQueries.of(query));
      SortedMap<Integer, Float> single = Oracle.matches(oracle.searcher(), query);
      for (IndexSearcher layout : layouts) {
        Oracle.compare(layout, query, expected, true, "seed " + seed);
        assertThat(Oracle.matches(layout, query).equals(single))
            .as("seed %d: %s", seed, query)
            .isTrue();
      }
      withMatches += expected.isEmpty() ? 0 : 1;
    }
    assertThat(withMatches).isGreaterThan(ROUNDS / 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sloppyPhrasesScoreAsInLuceneRepeatedTermsIncluded(boolean alternatives) throws IOException {
    for (int seed = 0; seed < ROUNDS; seed++) {
      PhraseQuery query =
          queries(seed)
              .phrase(
                  seed % 5 == 0 ? "title" : "body",
                  seed % 25 == 0 ? 100 + seed % 4 : 1 + seed % 6,
                  alternatives);
      oracle.assertSameScores(query, LuceneQueries.of(query), "seed " + seed);
    }
  }

  @Test
  void everyModelScoresAsLucenesDoes() throws IOException {
    for (String model : MODELS.keySet()) {
      var lucene = oracle.lucene();
      lucene.setSimilarity(MODELS.get(model));
      IndexSearcher searcher = layouts.get(1).withSimilarity(Similarity.parse(model));
      for (int seed = 0; seed < ROUNDS / 10; seed++) {
        Query query = tree(seed);
        Oracle.compare(
            searcher,
            query,
            oracle.matches(lucene, LuceneQueries.of(query)),
            true,
            model + ", seed " + seed);
      }
    }
  }

  @Test
  void skippingReturnsExactlyWhatExhaustiveSearchDoesOnEveryPage() throws IOException {
    List<String> models = List.copyOf(MODELS.keySet());
    for (int seed = 0; seed < 4 * ROUNDS; seed++) {
      IndexSearcher searcher =
          layouts.get(seed % 3).withSimilarity(Similarity.parse(models.get(seed % 7)));
      Query query = seed % 20 == 0 ? new FieldBoostQuery(tree(seed), "price") : tree(seed);
      ExhaustiveSearch.assertSamePages(
          searcher, query, List.of(1, 3, 10, 10, 150).get(seed % 5), "seed " + seed);
    }
  }

  @Test
  void boostsFarApartDoNotMakeTheOrderOfAdditionShow() throws IOException {
    for (int seed = 0; seed < ROUNDS / 5; seed++) {
      Random random = new Random(seed);
      BooleanQuery.Builder builder = BooleanQuery.builder();
      // A sum that lies on a rounding boundary, and addends that count only if added first.
      List<Float> boosts = new ArrayList<>(List.of(1f, 0x1p-24f, 0x1p-53f, 0x1p-53f));
      Collections.shuffle(boosts, random);
      for (float boost : boosts) {
        Query term =
            new ConstantScoreQuery(new TermQuery("body", "w" + (char) ('a' + random.nextInt(6))));
        builder.add(
            new BoostQuery(term, boost),
            seed % 2 == 0 ? BooleanQuery.Occur.SHOULD : BooleanQuery.Occur.MUST);
      }
      ExhaustiveSearch.assertSamePages(layouts.get(seed % 3), builder.build(), 10, "seed " + seed);
    }
  }

  @Test
  void explanationsAddUpToTheScore() throws IOException {
    List<String> models = List.copyOf(MODELS.keySet());
    for (int seed = 0; seed < ROUNDS; seed++) {
      IndexSearcher searcher =
          layouts.get(1).withSimilarity(Similarity.parse(models.get(seed % 7)));
      Query query = seed % 10 == 0 ? new FieldBoostQuery(tree(seed), "price") : tree(seed);
      for (Hit hit : searcher.search(query, 3)) {
        Explanation explanation = searcher.explain(query, hit);
        assertThat(explanation.value()).as("seed %d: %s", seed, query).isEqualTo(hit.score());
        assertAddsUp(explanation, query);
      }
      Set<Integer> matches = Oracle.matches(searcher, query).keySet();
      for (int doc = 0; doc < 5; doc++) {
        assertThat(searcher.explain(query, 0, doc).matched())
            .as("seed %d", seed)
            .isEqualTo(matches.contains(doc));
      }
    }
  }

  private static void assertAddsUp(Explanation node, Query query) {
    double[] parts = node.details().stream().mapToDouble(Explanation::value).toArray();
    double sum = Arrays.stream(parts).sum();
    String description = node.description();
    if (description.endsWith("sum of:")) {
      Oracle.assertClose(node.value(), (float) sum, description, query);
    } else if (description.endsWith("product of:")) {
      Oracle.assertClose(
          node.value(),
          (float) Arrays.stream(parts).reduce(1, (a, b) -> a * b),
          description,
          query);
    } else if (description.startsWith("the best plus")) {
      double best = Arrays.stream(parts).max().orElseThrow();
      Oracle.assertClose(
          node.value(),
          (float) (best + Double.parseDouble(description.split(" ")[3]) * (sum - best)),
          description,
          query);
    } else if (parts.length > 0) {
      assertThat(description).endsWith("from:");
    }
    node.details().forEach(detail -> assertAddsUp(detail, query));
  }
}
