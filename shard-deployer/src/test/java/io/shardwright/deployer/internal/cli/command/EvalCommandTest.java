package io.shardwright.deployer.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.index.IndexWriter;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
  @TempDir Path folder;
  private Path topics;
  private Path qrels;

  @BeforeEach
  void writeCollection() throws IOException {
    Directory directory = FileDirectory.mapped(Files.createDirectory(folder.resolve("index")));
    try (IndexWriter writer =
        IndexWriter.create(directory, Schema.of("id", Field.text("body", "english")))) {
      writer.add(Document.builder().add("id", "a").add("body", "wooden hulls").build());
      writer.add(Document.builder().add("id", "b").add("body", "a steel hull in dry dock").build());
      writer.add(Document.builder().add("id", "c").add("body", "canvas sails").build());
      writer.commit();
    }
    topics =
        Files.writeString(
            folder.resolve("topics"),
            "<top><num>01<title>-hull? (AND \"<desc>steel</top><top><num>4<title>sail:*</top>");
    qrels = Files.writeString(folder.resolve("qrels"), "1 0 b 1\n4 0 c 1\n");
  }

  @Test
  void printsMeasuresAndWritesTheRun() throws IOException {
    Path file = Files.writeString(folder.resolve("run"), "an older run");
    Run run = eval("--run", file).succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out().replaceAll("\\s+", " ").strip())
        .isEqualTo(
            "topics all 2 MAP all 0.7500 P@5 all 0.2000 P@10 all 0.1000 nDCG@10 all 0.8155 MRR all 0.7500 recall all 1.0000");
    assertThat(Files.readAllLines(file))
        .map(line -> line.replaceAll("\\d\\.\\d+", "score"))
        .containsExactly(
            "1 Q0 a 1 score shardwright",
            "1 Q0 b 2 score shardwright",
            "4 Q0 c 1 score shardwright");
  }

  @Test
  void optionsChooseTheTextTheDepthAndTheMeasures() {
    assertThat(
            eval(
                    "--parts",
                    "title,description",
                    "-k",
                    1,
                    "--measures",
                    "p@1",
                    "--per-topic",
                    "--json")
                .succeeded()
                .out())
        .isEqualToIgnoringWhitespace(
            "{\"topics\":2,\"measures\":{\"P@1\":1.0},\"perTopic\":{\"P@1\":{\"1\":1.0,\"4\":1.0}}}");
  }

  @Test
  void judgmentsThatCountPositionsAreNoticed() throws IOException {
    Files.writeString(qrels, "1 0 b 1\n2 0 c 1\n");
    assertThat(eval().succeeded().err())
        .contains("--number-by-position", "without judgments are left out: 4");
    Run renumbered = eval("--number-by-position").succeeded();
    assertThat(renumbered.err()).isEmpty();
    assertThat(renumbered.out()).containsPattern("MAP\\s+all\\s+0.7500");
  }

  @Test
  void mistakesAreExplainedAndHarmNothing() throws IOException {
    eval("--run", qrels).failed(2, "would overwrite");
    assertThat(qrels).hasContent("1 0 b 1\n4 0 c 1\n");
    eval("--run", folder).failed(2, "needs a file");
    eval("--field", "bdy").failed(2, "Did you mean 'body'");
    eval("--measures", "bpref").failed(2, "no measure 'bpref'");
    eval("--parts", "narrative").failed(2, "--parts");
    eval("-k", 0).failed(2, "-k");
    Files.writeString(qrels, "9 0 b 1\n");
    eval().failed(1, "No topic has judgments");
    Files.delete(topics);
    eval().failed(1, topics.toString(), "does not exist");
  }

  private Run eval(Object... options) {
    Stream<Object> required =
        Stream.of("eval", folder.resolve("index"), "--topics", topics, "--qrels", qrels);
    return Run.of(Commands.standard(), Stream.concat(required, Stream.of(options)).toArray());
  }
}
