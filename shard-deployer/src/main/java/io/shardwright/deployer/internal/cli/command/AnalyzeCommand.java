package io.shardwright.deployer.internal.cli.command;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.analysis.Token;
import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.util.json.Json;
import io.shardwright.schema.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show the terms that an analyzer makes of a text, one on each line.",
    footer = "  shardwright analyze --analyzer english \"The runner's shoes\"")
final class AnalyzeCommand implements Subcommand {
  @Parameters(
      paramLabel = "TEXT",
      arity = "1..*",
      description = "The text, or - for standard input.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--analyzer",
      paramLabel = "NAME",
      description =
          "standard (the default), english, folding, simple, stop, whitespace, keyword, or a chain"
              + " such as 'standard | fold | stop(der, die)'.")
  private String spec = Field.DEFAULT_ANALYZER;

  @Option(names = "--query", description = "Analyze as the text of a query, not of a document.")
  private boolean query;

  @Option(
      names = "--json",
      description = "Print each token as JSON, with its position and offsets.")
  private boolean json;

  @Mixin private TextFileOptions reader = new TextFileOptions();

  @Override
  public void run(Context context) throws IOException {
    if (spec.contains("class")) {
      context.configuration(); // This applies -libjars, and is too slow to do without need.
    }
    Analyzer analyzer = UsageException.check(() -> Analyzers.named(spec));
    String text =
        words.equals(List.of(TextFileOptions.STANDARD_INPUT))
            ? reader.read(context, TextFileOptions.STANDARD_INPUT)
            : String.join(" ", words);
    for (Token token : (query ? analyzer.forQueries() : analyzer).tokens(text)) {
      context.out().println(json ? toJson(token) : toLine(token.term()));
    }
  }

  /** Quotes a term that would break its line or steer the terminal. */
  private static String toLine(String term) {
    return term.chars().anyMatch(Character::isISOControl) ? Json.compact(term) : term;
  }

  private static String toJson(Token token) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("term", token.term());
    fields.put("position", token.position());
    fields.put("start", token.start());
    fields.put("end", token.end());
    return Json.compact(fields);
  }
}
