package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes small builds, as the job would. */
public final class Builds {
  public static final Schema SCHEMA = Schema.of("id", Field.text("body", "standard"));
  public static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  private Builds() {}

  /** Writes a build whose documents all hold a word, and that started some days after START. */
  public static Folder write(Folder folder, int shards, int documents, String word, int day)
      throws IOException {
    List<Document> all =
        IntStream.range(0, documents)
            .mapToObj(
                id ->
                    Document.builder()
                        .add("id", "doc-" + id)
                        .add("body", word + " number " + id)
                        .build())
            .toList();
    return write(folder, SCHEMA, route(all, shards), START.plus(Duration.ofDays(day)));
  }

  /** Returns each shard's documents. */
  public static List<List<Document>> route(List<Document> documents, int shards) {
    Routing routing = Routing.compositeId(shards);
    return IntStream.range(0, shards)
        .mapToObj(
            shard ->
                documents.stream()
                    .filter(
                        document ->
                            routing.shardOf((String) document.value("id").orElseThrow()) == shard)
                    .toList())
        .toList();
  }

  /** Writes a build with the given documents in each shard. */
  public static Folder write(
      Folder folder, Schema schema, List<List<Document>> shards, Instant started)
      throws IOException {
    return write(folder, schema, shards, started, shard -> writer -> {});
  }

  /** What is done to a shard after its first commit. */
  public interface Edit {
    void apply(IndexWriter writer) throws IOException;
  }

  /** Writes a build whose shards have been changed, as an incremental build leaves them. */
  public static Folder write(
      Folder folder,
      Schema schema,
      List<List<Document>> shards,
      Instant started,
      IntFunction<Edit> edits)
      throws IOException {
    List<ShardInfo> infos = new ArrayList<>();
    for (List<Document> documents : shards) {
      String name = ShardInfo.folderName(infos.size());
      infos.add(
          writeShard(name, folder.folder(name), schema, documents, edits.apply(infos.size())));
    }
    Manifest manifest = Manifest.of(schema, infos);
    manifest.write(folder.root());
    new BuildReport(
            started, started.plusSeconds(60), Map.of("indexed", manifest.documents()), Map.of())
        .write(folder.root());
    folder.root().create(ShardSet.SUCCESS_FILE).close();
    return folder;
  }

  private static ShardInfo writeShard(
      String shard, Directory target, Schema schema, List<Document> documents, Edit edit)
      throws IOException {
    Directory memory = new MemoryDirectory();
    try (IndexWriter writer = IndexWriter.create(memory, schema)) {
      for (Document document : documents) {
        writer.add(document);
      }
      writer.commit();
      edit.apply(writer);
      if (writer.hasUncommittedChanges()) {
        writer.commit();
      }
    }
    Commit commit = Commit.required(memory);
    List<String> names = new ArrayList<>(List.of(IndexFiles.commit(commit.generation())));
    commit.files().forEach(file -> names.add(file.name()));
    List<FileInfo> files = new ArrayList<>();
    for (String name : names) {
      try (IndexInput input = memory.open(name);
          OutputStream out = target.create(name)) {
        byte[] bytes = new byte[(int) input.length()];
        input.read(0, bytes, 0, bytes.length);
        out.write(bytes);
        files.add(FileInfo.of(name, input));
      }
    }
    try (IndexReader reader = IndexReader.open(memory)) {
      return new ShardInfo(shard, reader.numDocs(), files);
    }
  }
}
