package io.shardwright.internal.search.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.scoring.Similarity;
import io.shardwright.store.Directory;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranking is as good as Lucene's on the judgments of Cyril Cleverdon's Cranfield project. */
class CranfieldTest {
  private static final Path DATA =
      Path.of(System.getProperty("shardwright.testData", ""), "cranfield");
  private static final int DEPTH = 1000;

  private final List<String> ids = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"english, 1.2, 0.75", "standard, 0.9, 0.4"})
  void meanAveragePrecisionIsLucenes(String analyzer, float k1, float b) throws IOException {
    assumeTrue(Files.isDirectory(DATA), "needs the Cranfield collection in " + DATA);
    Matcher document =
        Pattern.compile("(?s)<docno>(.*?)</docno>.*?<text>(.*?)</text>")
            .matcher(Files.readString(DATA.resolve("cran.all.1400.xml")));
    while (document.find()) {
      ids.add(document.group(1).strip());
      texts.add(document.group(2));
    }
    List<Topic> topics = Topic.parseAll("topics", Files.readString(DATA.resolve("cran.qry.xml")));
    Qrels qrels = Qrels.parse("qrels", Files.readString(DATA.resolve("cranqrel.trec.txt")));

    Evaluation ours = new Evaluation(ourRun(topics, analyzer, "bm25:k1=" + k1 + ",b=" + b), qrels);
    Evaluation lucene =
        new Evaluation(luceneRun(topics, analyzer, new BM25Similarity(k1, b)), qrels);

    assertThat(ids).hasSize(1400);
    assertThat(ours.topics()).hasSize(225);
    assertThat(ours.warnings()).isEmpty();
    Measure map = Measure.parse("MAP");
    System.out.printf(
        "Cranfield, %s: MAP %.5f, Lucene %.5f%n", analyzer, ours.mean(map), lucene.mean(map));
    assertThat(ours.mean(map)).isGreaterThan(0.2).isCloseTo(lucene.mean(map), within(0.001));
  }

  private List<Ranking> ourRun(List<Topic> topics, String analyzer, String similarity)
      throws IOException {
    Directory directory = new MemoryDirectory();
    try (IndexWriter writer =
        IndexWriter.create(directory, Schema.of("id", Field.text("text", analyzer)))) {
      for (int i = 0; i < ids.size(); i++) {
        writer.add(Document.builder().add("id", ids.get(i)).add("text", texts.get(i)).build());
      }
      writer.commit();
    }
    List<Ranking> run = new ArrayList<>();
    try (IndexReader reader = IndexReader.open(directory)) {
      IndexSearcher searcher =
          new IndexSearcher(reader.schema(), reader.segments())
              .withSimilarity(Similarity.parse(similarity));
      TopicSearcher topicSearcher = new TopicSearcher(searcher, List.of());
      for (Topic topic : topics) {
        run.add(topicSearcher.rank(Integer.toString(run.size() + 1), topic.title(), DEPTH));
      }
    }
    return run;
  }

  private List<Ranking> luceneRun(List<Topic> topics, String name, BM25Similarity similarity)
      throws IOException {
    var analyzer = name.equals("english") ? new EnglishAnalyzer() : new StandardAnalyzer();
    var directory = new ByteBuffersDirectory();
    try (var writer =
        new org.apache.lucene.index.IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      for (String text : texts) {
        writer.addDocument(List.of(new TextField("text", text, Store.NO)));
      }
    }
    List<Ranking> run = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      var searcher = new org.apache.lucene.search.IndexSearcher(reader);
      searcher.setSimilarity(similarity);
      for (Topic topic : topics) {
        var query = new QueryBuilder(analyzer).createBooleanQuery("text", topic.title());
        List<Ranking.Result> results =
            Arrays.stream(searcher.search(query, DEPTH).scoreDocs)
                .map(hit -> new Ranking.Result(ids.get(hit.doc), hit.score))
                .toList();
        run.add(new Ranking(Integer.toString(run.size() + 1), results));
      }
    }
    return run;
  }
}
