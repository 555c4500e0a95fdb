package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.cli.Subcommand;
import io.shardwright.deployer.internal.cli.TextTable;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.util.json.Json;
import io.shardwright.routing.HashRange;
import io.shardwright.schema.SchemaJson;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Describe an index: its shards, fields, top terms and bytes per section.",
    footer = {
      "  shardwright inspect books-index",
      "  shardwright inspect stores/books --json --top-terms 0"
    })
final class InspectCommand implements Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Option(
      names = "--top-terms",
      paramLabel = "N",
      description =
          "Terms to list for each field. Default: ${DEFAULT-VALUE}. Any but 0 reads all dictionaries.")
  int topTerms = 10;

  @Override
  public void run(Context context) throws IOException {
    if (topTerms < 0) {
      throw new UsageException("--top-terms cannot be negative.");
    }
    IndexSummary summary = IndexSummary.of(index.open(context), topTerms);
    if (json) {
      context.out().println(Json.compact(members(summary)));
    } else {
      print(summary, context.out());
    }
  }

  private static Map<String, Object> members(IndexSummary summary) {
    Map<String, Object> root = new LinkedHashMap<>(summary.about());
    root.put("shards", summary.shards().stream().map(InspectCommand::members).toList());
    summary.schema().ifPresent(schema -> root.put("schema", SchemaJson.toMap(schema)));
    root.put("fields", summary.fields().stream().map(InspectCommand::members).toList());
    root.put("sections", summary.sections());
    return root;
  }

  private static Map<String, Object> members(IndexSummary.ShardSummary shard) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("name", shard.info().name());
    shard.range().ifPresent(range -> members.put("range", range.toString()));
    members.put("documents", shard.info().documents());
    members.put("deleted", shard.deleted());
    shard.segments().ifPresent(count -> members.put("segments", count));
    members.put("bytes", shard.info().bytes());
    return members;
  }

  private static Map<String, Object> members(FieldSummary summary) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("name", summary.field().name());
    members.put("type", summary.field().type().label());
    members.put("documents", summary.documents());
    members.put("tokens", summary.tokens());
    summary.terms().ifPresent(count -> members.put("terms", count));
    List<Object> top = new ArrayList<>();
    for (FieldSummary.TopTerm term : summary.topTerms()) {
      top.add(new TreeMap<>(Map.of("term", term.term(), "documents", term.documents())));
    }
    members.put("topTerms", top);
    return members;
  }

  private static void print(IndexSummary summary, PrintStream out) {
    TextTable about = new TextTable("<<");
    summary
        .about()
        .forEach(
            (name, value) -> {
              if (value instanceof Map<?, ?> counts) {
                about.add(name, "");
                counts.forEach((counter, count) -> about.add("  " + counter, cell(count)));
              } else {
                about.add(name, cell(value));
              }
            });
    about.print(out);
    TextTable shards =
        new TextTable("<<>>>>", "SHARD", "RANGE", "DOCUMENTS", "DELETED", "SEGMENTS", "SIZE");
    for (IndexSummary.ShardSummary shard : summary.shards()) {
      shards.add(
          shard.info().name(),
          shard.range().map(HashRange::toString).orElse("-"),
          Units.count(shard.info().documents()),
          Units.count(shard.deleted()),
          shard.segments().isPresent() ? Units.count(shard.segments().getAsInt()) : "-",
          Units.bytes(shard.info().bytes()));
    }
    TextTable fields = new TextTable("<>>>", "FIELD", "DOCUMENTS", "TOKENS", "TERMS");
    TextTable terms = new TextTable("<<>", "FIELD", "TOP TERM", "DOCUMENTS");
    for (FieldSummary field : summary.fields()) {
      fields.add(
          field.field().toString(),
          Units.count(field.documents()),
          Units.count(field.tokens()),
          field.terms().isPresent() ? Units.count(field.terms().getAsLong()) : "-");
      field
          .topTerms()
          .forEach(
              term ->
                  terms.add(
                      field.field().name(), shorten(term.term()), Units.count(term.documents())));
    }
    TextTable sections = new TextTable("<>", "SECTION", "SIZE");
    summary.sections().forEach((name, bytes) -> sections.add(name, Units.bytes(bytes)));
    for (TextTable table : List.of(shards, fields, terms, sections)) {
      if (!table.isEmpty()) {
        out.println();
        table.print(out);
      }
    }
  }

  private static String cell(Object value) {
    return value instanceof Long number ? Units.count(number) : value.toString();
  }

  private static String shorten(String term) {
    return term.codePointCount(0, term.length()) <= 40
        ? term
        : term.substring(0, term.offsetByCodePoints(0, 37)) + "...";
  }
}
