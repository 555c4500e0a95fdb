package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.search.eval.Qrels;
import io.shardwright.internal.search.eval.Ranking;
import io.shardwright.internal.search.eval.Topic;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that {@code eval} reads and writes. A picocli mixin. */
final class EvalFiles {
  @Option(
      names = "--topics",
      required = true,
      paramLabel = "FILE",
      description = "TREC topics, in SGML or XML.")
  private String topics = "";

  @Option(
      names = "--qrels",
      required = true,
      paramLabel = "FILE",
      description = "TREC relevance judgments.")
  private String qrels = "";

  @Option(
      names = "--run",
      paramLabel = "FILE",
      description = "Write the results as a TREC run file.")
  private @Nullable String run;

  @Option(
      names = "--run-name",
      paramLabel = "NAME",
      description = "The run file's last column. Default: shardwright.")
  private String runName = "shardwright";

  @Mixin private TextFileOptions reader = new TextFileOptions();

  List<Topic> topics(Context context) throws IOException {
    return Topic.parseAll(TextFileOptions.describe(topics), reader.read(context, topics));
  }

  Qrels qrels(Context context) throws IOException {
    return Qrels.parse(TextFileOptions.describe(qrels), reader.read(context, qrels));
  }

  /** Refuses now what would otherwise fail, or do harm, after all the searching. */
  void checkRun(Context context) throws IOException {
    if (run == null) {
      return;
    }
    if (!runName.matches("\\S+")) {
      throw new UsageException("--run-name must be one word, not '" + runName + "'.");
    }
    Path target = context.path(run);
    try (FileSystemVolume volume = FileSystemVolume.of(target, context.configuration())) {
      if (volume.find(target).filter(Volume.FileEntry::folder).isPresent()
          || volume.find(target.getParent()).filter(Volume.FileEntry::folder).isEmpty()) {
        throw new UsageException("--run needs a file in a folder that exists, not " + run + ".");
      }
      for (String input : List.of(topics, qrels)) {
        Path source = context.path(input);
        if (Locations.isLocal(source) == Locations.isLocal(target)
            && volume.realPath(source).equals(volume.realPath(target))) {
          throw new UsageException("--run would overwrite " + input + ". Name another file.");
        }
      }
    }
  }

  /** Writes the run file, if one was asked for. */
  void writeRun(Context context, List<Ranking> rankings) throws IOException {
    if (run == null) {
      return;
    }
    // An id that the format cannot hold must not leave half a file in place of an older run.
    write(rankings, Writer.nullWriter());
    Path target = context.path(run);
    try (OutputStream stream =
            Locations.isLocal(target)
                ? Files.newOutputStream(Locations.toLocal(target))
                : target.getFileSystem(context.configuration()).create(target);
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8))) {
      write(rankings, out);
    } catch (IOException e) {
      throw new IOException("Cannot write the run file " + run + ": " + Errors.describe(e), e);
    }
  }

  private void write(List<Ranking> rankings, Writer out) throws IOException {
    for (Ranking ranking : rankings) {
      ranking.write(out, runName);
    }
  }
}
