package io.shardwright.deployer.internal.serve.api;

import io.shardwright.content.ContentServer;
import io.shardwright.content.ContentShard;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.serve.node.TestStore;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Documents for tests of the routes and the page. */
final class Library {
  static final Schema SCHEMA =
      Schema.of(
          "id",
          Field.text("title", "standard"),
          Field.text("body", "english"),
          Field.of("author", FieldType.KEYWORD),
          Field.of("year", FieldType.LONG));

  /** Answers each call with its argument. */
  static final class Echo implements ContentServer {
    @Override
    public String kind() {
      return "echo";
    }

    @Override
    public ContentShard open(Path folder) {
      return call -> Optional.of(call.argument());
    }
  }

  private Library() {}

  /** Deploys one shard for {@link Echo}. */
  static void deployContent(TestStore store, String name) throws IOException {
    Path source = store.path.resolveSibling(name);
    Files.writeString(Files.createDirectories(source.resolve("part")).resolve("data"), "x");
    Run.of(
            Commands.standard(),
            "deploy",
            source,
            "--content=echo",
            "--store",
            store.path,
            "--name",
            name)
        .succeeded();
  }

  static Document book(String id, String title, String body, String author, long year) {
    return Document.builder()
        .add("id", id)
        .add("title", title)
        .add("body", body)
        .add("author", author)
        .add("year", year)
        .build();
  }

  /** Returns books that all mention a whale, some of them equally often. */
  static List<Document> books(int count) {
    List<Document> books = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String body = "The crew watched the white whale. " + "Another whale dived. ".repeat(i % 4);
      books.add(book("book-" + i, "Voyage " + i, body, "author " + i % 3, 1800 + i));
    }
    return books;
  }
}
