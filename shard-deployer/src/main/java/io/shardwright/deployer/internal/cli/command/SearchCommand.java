package io.shardwright.deployer.internal.cli.command;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.search.JsonOutput;
import io.shardwright.deployer.internal.search.LocalSearch;
import io.shardwright.deployer.internal.search.SearchJson;
import io.shardwright.deployer.internal.search.SearchRequest;
import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.index.IndexReader;
import io.shardwright.queryparser.QueryParseException;
import io.shardwright.search.SearchLimitException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    customSynopsis = "shardwright search INDEX (QUERY | --queries FILE) [OPTIONS]",
    description = "Search an index, and show the best hits and the exact number of matches.",
    preprocessor = DashedQueryPreprocessor.class,
    modelTransformer = SearchOptions.class,
    footer = {
      "  shardwright search books-index '+whale -\"moby dick\" title:voyage^2' --highlight",
      "  shardwright search books-index 'year:[1850 TO *]' --sort year:desc --count-by author",
      "  shardwright search hdfs:///stores/books --queries queries.txt --json -k 3"
    })
final class SearchCommand implements Subcommand {
  @Mixin private IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERY",
      description = "What to look for. Put it in single quotes.")
  private @Nullable String query;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      order = 1,
      description =
          "A query on each line, or JSON Lines with a \"query\" member; - for standard input.")
  private @Nullable String file;

  @Option(names = "--json", order = 13, description = "Print a line of JSON for each query.")
  private boolean json;

  @Spec private @Nullable CommandSpec command;
  @Mixin private TextFileOptions texts = new TextFileOptions();

  @Override
  public void run(Context context) throws IOException {
    if ((query == null) == (file == null)) {
      throw new UsageException("Give either a QUERY or --queries FILE.");
    }
    SearchRequest request = SearchOptions.request(requireNonNull(command));
    String source = file == null ? "" : TextFileOptions.describe(file);
    List<QueryLine> lines =
        file == null ? List.of() : QueryLine.parseAll(source, texts.read(context, file));
    try (IndexReader reader = index.openReader(context);
        JsonGenerator generator = JsonOutput.open(context.out())) {
      LocalSearch search = UsageException.check(() -> new LocalSearch(reader, request));
      ResultPrinter printer =
          new ResultPrinter(generator, new SearchPrinter(context.out(), reader.schema().idField()));
      if (query != null) {
        printer.print(searchOne(search, query));
      } else {
        searchAll(context, search, source, lines, printer);
      }
    }
  }

  private static SearchResult searchOne(LocalSearch search, String text) throws IOException {
    try {
      return search(search, text);
    } catch (QueryParseException e) {
      throw new UsageException(describe(e) + "\n" + e.excerpt().indent(2).stripTrailing(), e);
    } catch (SearchLimitException e) {
      throw timedOut(e) ? e : new UsageException(describe(e), e);
    }
  }

  /** A query that is refused does not stop the others, but the command fails in the end. */
  private void searchAll(
      Context context,
      LocalSearch search,
      String source,
      List<QueryLine> lines,
      ResultPrinter printer)
      throws IOException {
    int refused = 0;
    boolean onlyTimeouts = true;
    for (QueryLine line : lines) {
      try {
        printer.print(search(search, line.query()));
        context.out().print(json ? "" : System.lineSeparator());
      } catch (QueryParseException | SearchLimitException e) {
        refused++;
        onlyTimeouts &= timedOut(e);
        context.err().println(source + ", line " + line.number() + ": " + describe(e));
        printer.printError(line.query(), describe(e));
      }
    }
    if (lines.isEmpty()) {
      context.err().println(source + " holds no query.");
    }
    if (refused > 0) {
      String message = source + ": " + refused + " of " + lines.size() + " queries failed.";
      if (onlyTimeouts) {
        throw new IOException(message);
      }
      throw new UsageException(message + " For text that is no query, use --syntax plain.");
    }
  }

  private static SearchResult search(LocalSearch search, String text) throws IOException {
    try {
      return search.run(text);
    } catch (QueryParseException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new UsageException(describe(e), e);
    }
  }

  private static boolean timedOut(RuntimeException failure) {
    return failure instanceof SearchLimitException stopped
        && stopped.limit() == SearchLimitException.Limit.TIME;
  }

  private static String describe(RuntimeException failure) {
    return SearchPrinter.safe(Errors.describe(failure))
        .replace("raise the clause limit", "raise --max-clauses");
  }

  /** Prints in the format that was chosen. */
  private final class ResultPrinter {
    private final JsonGenerator generator;
    private final SearchPrinter text;

    ResultPrinter(JsonGenerator generator, SearchPrinter text) {
      this.generator = generator;
      this.text = text;
    }

    void print(SearchResult result) throws IOException {
      if (json) {
        SearchJson.write(generator, result);
        JsonOutput.endLine(generator);
      } else {
        text.print(result);
      }
    }

    void printError(String refused, String message) throws IOException {
      if (json) {
        SearchJson.writeError(generator, refused, message);
        JsonOutput.endLine(generator);
      }
    }
  }
}
