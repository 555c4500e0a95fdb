package io.shardwright.mapreduce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import io.shardwright.store.FileDirectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LuceneOutputTest {
  private static final List<Object> LUCENE = List.of("--output-format", "lucene");

  @TempDir Path folder;

  @Test
  void aLuceneBuildDeploysRollsBackPrunesAndChecksLikeAnyOther() throws IOException {
    Workspace work = new Workspace(folder);
    List<Object> store = List.of("--store", folder.resolve("store"), "--name", "books");
    Path deployed = folder.resolve("store/books");
    work.addRandom("a.jsonl", 0, 300);
    work.addRandom("b.jsonl", 200, 200);
    assertThat(work.build(LUCENE, "--shards", 2, "--analyzer", "french", store).result())
        .contains("400 indexed + 100 superseded");
    assertThat(work.manifest().outputFormat()).isEqualTo("lucene");
    assertThat(work.manifest().attachments().get(0).files())
        .extracting(FileInfo::name)
        .containsExactlyElementsOf(Workspace.names(work.index().resolve("solr")))
        .contains("schema.xml", "solrconfig.xml", "text_french-1-articles.txt");
    assertThat(run("deploy", work.index(), store).result()).contains("already");

    work.addRandom("c.jsonl", 400, 50);
    work.build(LUCENE, "--overwrite").result();
    run("deploy", work.index(), store, "--move").result();
    assertThat(work.index()).doesNotExist();
    assertThat(run("check", deployed).result()).contains("is sound: 450 documents in 1 shard");
    run("rollback", store).result();
    run("prune", store, "--keep", 1, "--grace", "0s").result();
    assertThat(run("check", deployed).result()).contains("is sound: 400 documents in 2 shards");
    assertThat(run("inspect", deployed).result()).contains("lucene", "80000000-ffffffff");
    for (List<?> reader :
        List.of(
            List.of("search", deployed, "w1"),
            List.of("dump", deployed),
            List.of("export", deployed, "-o", folder.resolve("again")))) {
      run(reader).refused(1, "'lucene'", "only native shards can be read");
    }
  }

  @Test
  void checkNamesEachDamagedFile() throws IOException {
    Workspace work = new Workspace(folder);
    work.addRandom("a.jsonl", 0, 50);
    work.build(LUCENE, "--shards", 2).result();
    Path postings = work.index().resolve("shard-00001/_0_Lucene912_0.pos");
    byte[] bytes = Files.readAllBytes(postings);
    bytes[bytes.length / 2] ^= 1;
    Files.write(postings, bytes);
    Files.writeString(work.index().resolve("solr/schema.xml"), " ", StandardOpenOption.APPEND);
    Files.createFile(work.index().resolve("solr/stray.txt"));
    run("check", work.index())
        .refused(
            1,
            postings + " is damaged",
            "schema.xml is damaged",
            "stray.txt is no part",
            "3 problems");
  }

  @Test
  void anExportIsRepeatableAndReplacesOnlyAnIndex() throws IOException {
    Workspace work = new Workspace(folder);
    work.addRandom("a.jsonl", 0, 200);
    work.build("--shards", 3).result();
    Path output = folder.resolve("lucene");
    assertThat(run("export", work.index(), "-o", output).result())
        .contains("200 documents in 3 shards");
    assertThat(run("check", output).result()).contains("is sound");
    assertThat(BuildReport.read(FileDirectory.unmapped(output)).started())
        .isEqualTo(BuildReport.read(FileDirectory.unmapped(work.index())).started());
    Map<String, ByteBuffer> first = Workspace.content(output);

    run("export", work.index(), "-o", output).refused(2, "already exists", "--overwrite");
    run("export", work.index(), "-o", work.input(), "--overwrite").refused(2, "is not an index");
    run("export", work.index(), "-o", work.index(), "--overwrite").refused(2, "inside the output");
    run("export", work.index(), "-o", work.index().resolve("x")).refused(2, "inside the index");
    run("export", work.index(), "-o", output, "--overwrite").result();
    assertThat(Workspace.content(output)).isEqualTo(first);

    run("export", work.index().resolve("shard-00001"), "-o", output, "--overwrite").result();
    assertThat(run("check", output).result()).contains("in 1 shard");
    assertThat(Workspace.names(folder)).containsExactly("in", "index", "lucene");

    run("deploy", work.index(), "--store", folder.resolve("store"), "--name", "books").result();
    Path versions = folder.resolve("store/books/versions");
    run("export", versions.resolve(Workspace.names(versions).get(0)), "-o", output, "--overwrite")
        .result();
    assertThat(Workspace.content(output)).isEqualTo(first);
  }

  @Test
  void whatLuceneCannotHoldIsRejectedOrReported() throws IOException {
    Workspace work = new Workspace(folder);
    work.add(
        "a.jsonl",
        "{'id':'a','k':'" + "x".repeat(40_000) + "'}",
        "{'id':'b','when':'2020-01-02T03:04:05.000000006Z'}");
    List<Object> schema = work.schema("{'fields':{'k':'keyword','when':'date'}}");
    Outcome lenient = work.build(LUCENE, schema, "--max-rejects", 1);
    assertThat(lenient.result()).contains("1 indexed", "a.jsonl, line 1", "a term of 40000 bytes");
    assertThat(lenient.err()).contains("Warning: Rounded 1 stored value");

    work.build(LUCENE, "--overwrite", "--analyzer", "keyword")
        .refused(1, "document 'a'", "40000 bytes");
    work.build(schema, "--overwrite").result();
    run("export", work.index(), "-o", folder.resolve("lucene"))
        .refused(1, "document 'a'", "40000 bytes");
    assertThat(Workspace.names(folder)).containsExactly("in", "index", "schema.json");

    work.build(LUCENE, "--overwrite", work.schema("{'fields':{'_root_':'keyword'}}"))
        .refused(2, "'_root_'", "nested");
    work.build("--output-format", "solr").refused(2, "native or lucene");
  }

  private static Outcome run(Object... arguments) {
    return Outcome.inProcess(arguments);
  }
}
