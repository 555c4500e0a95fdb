package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.search.eval.Evaluation;
import io.shardwright.internal.search.eval.Measure;
import io.shardwright.internal.search.eval.Qrels;
import io.shardwright.internal.search.eval.Ranking;
import io.shardwright.internal.search.eval.Topic;
import io.shardwright.internal.search.eval.TopicSearcher;
import io.shardwright.internal.util.json.Json;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.scoring.Similarity;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Measure the quality of ranking with TREC topics and judgments, as trec_eval does.",
    footer = "  shardwright eval news-index --topics topics.txt --qrels qrels.txt --run bm25.run")
final class EvalCommand implements Subcommand {
  private enum TopicPart {
    TITLE,
    DESCRIPTION,
    NARRATIVE;

    String of(Topic topic) {
      return switch (this) {
        case TITLE -> topic.title();
        case DESCRIPTION -> topic.description();
        case NARRATIVE -> topic.narrative();
      };
    }
  }

  @Mixin private IndexArgument index = new IndexArgument();
  @Mixin private EvalFiles files = new EvalFiles();

  @Option(
      names = "--field",
      split = ",",
      paramLabel = "F",
      description = "The text fields to search. Default: all.")
  private List<String> fields = new ArrayList<>();

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "P",
      defaultValue = "title",
      description = "What to search for: a topic's title (the default), description or narrative.")
  private List<TopicPart> parts = new ArrayList<>();

  @Option(names = "-k", paramLabel = "N", description = "Results for each topic. Default: 1000.")
  private int depth = 1000;

  @Option(
      names = "--similarity",
      paramLabel = "S",
      description = "The scoring model, such as bm25:k1=0.9,b=0.4.")
  private String similarity = "bm25";

  @Option(
      names = "--measures",
      split = ",",
      paramLabel = "M",
      defaultValue = "MAP,P@5,P@10,nDCG@10,MRR,recall",
      description = "Each may have a cutoff. Default: ${DEFAULT-VALUE}.")
  private List<String> measureNames = new ArrayList<>();

  @Option(
      names = "--number-by-position",
      description = "Number the topics 1, 2, 3 and so on, whatever their <num>.")
  private boolean byPosition;

  @Option(names = "--per-topic", description = "Also print each topic's figures.")
  private boolean perTopic;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public void run(Context context) throws IOException {
    if (depth < 1) {
      throw new UsageException("-k must be 1 or more, not " + depth + ".");
    }
    List<Measure> measures =
        UsageException.check(() -> measureNames.stream().map(Measure::parse).toList());
    Similarity model = UsageException.check(() -> Similarity.parse(similarity));
    List<Topic> topics = files.topics(context);
    Qrels qrels = files.qrels(context);
    files.checkRun(context);
    Map<String, String> texts = textsById(topics, qrels);
    checkNumbering(context, texts.keySet(), qrels);

    List<Ranking> run = new ArrayList<>();
    try (IndexReader reader = index.openReader(context)) {
      IndexSearcher searcher = new IndexSearcher(reader).withSimilarity(model);
      TopicSearcher topicSearcher = UsageException.check(() -> new TopicSearcher(searcher, fields));
      for (Map.Entry<String, String> topic : texts.entrySet()) {
        run.add(topicSearcher.rank(topic.getKey(), topic.getValue(), depth));
      }
    }
    files.writeRun(context, run);

    Evaluation evaluation = new Evaluation(run, qrels);
    evaluation.warnings().forEach(warning -> context.err().println("Warning: " + warning));
    if (json) {
      printJson(context.out(), evaluation, measures);
    } else {
      printTable(context.out(), evaluation, measures);
    }
  }

  private Map<String, String> textsById(List<Topic> topics, Qrels qrels) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Topic topic : topics) {
      String id = qrels.spelling(byPosition ? Integer.toString(texts.size() + 1) : topic.id());
      String text = parts.stream().map(part -> part.of(topic)).collect(Collectors.joining(" "));
      if (texts.put(id, text) != null) {
        throw new IOException(
            "Two topics have the number "
                + id
                + " but for leading zeros. Give each its own <num>.");
      }
    }
    if (texts.values().stream().allMatch(String::isBlank)) {
      throw new UsageException(
          "No topic has the text that --parts asks for. Choose from title, description and narrative.");
    }
    return texts;
  }

  private static void checkNumbering(Context context, Set<String> ids, Qrels qrels)
      throws IOException {
    Set<String> positions =
        IntStream.rangeClosed(1, ids.size())
            .mapToObj(i -> qrels.spelling(Integer.toString(i)))
            .collect(Collectors.toSet());
    if (!ids.equals(positions) && qrels.topics().equals(positions)) {
      context
          .err()
          .println(
              "Warning: The judgments seem to number the topics by their position in the file."
                  + " If so, these figures are wrong: add --number-by-position.");
    }
    if (Collections.disjoint(ids, qrels.topics())) {
      throw new IOException(
          "No topic has judgments: the topics start with %s and the qrels with %s. Check that the files belong together."
              .formatted(ids.iterator().next(), qrels.topics().iterator().next()));
    }
  }

  private void printTable(PrintStream out, Evaluation evaluation, List<Measure> measures) {
    for (Measure measure : perTopic ? measures : List.<Measure>of()) {
      evaluation.scores(measure).forEach((topic, score) -> printLine(out, measure, topic, score));
    }
    out.printf(Locale.ROOT, "%-12s\tall\t%d%n", "topics", evaluation.topics().size());
    measures.forEach(measure -> printLine(out, measure, "all", evaluation.mean(measure)));
  }

  private static void printLine(PrintStream out, Measure measure, String topic, double value) {
    // Rounds as C does, for trec_eval's digits: 1/32 is 0.0312, where Java's %f gives 0.0313.
    BigDecimal rounded = new BigDecimal(value).setScale(4, RoundingMode.HALF_EVEN);
    out.printf("%-12s\t%s\t%s%n", measure, topic, rounded.toPlainString());
  }

  private void printJson(PrintStream out, Evaluation evaluation, List<Measure> measures) {
    Map<String, Object> means = new LinkedHashMap<>();
    Map<String, Object> scores = new LinkedHashMap<>();
    for (Measure measure : measures) {
      means.put(measure.toString(), evaluation.mean(measure));
      scores.put(measure.toString(), evaluation.scores(measure));
    }
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("topics", evaluation.topics().size());
    result.put("measures", means);
    if (perTopic) {
      result.put("perTopic", scores);
    }
    out.println(Json.compact(result));
  }
}
