package io.shardwright.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.index.IndexChecker;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.StoredFields;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs both halves of a build in memory, as the job does. */
final class InMemoryBuild {
  final List<Directory> shards = new ArrayList<>();
  Schema schema;
  long superseded;
  long tokens;
  int runs;

  int documentsPerMapper = Integer.MAX_VALUE;
  long mapBudget = 64 << 20;
  long reduceBudget = 64 << 20;
  int maxSegments = 1;
  Directory scratch = new MemoryDirectory();

  static int shardOf(Document document, int shards) {
    return Math.floorMod(document.value("id").orElseThrow().hashCode(), shards);
  }

  InMemoryBuild run(BuildPlan plan, List<Document> documents) throws IOException {
    Map<Integer, List<byte[]>> runsByShard = new HashMap<>();
    RunSink sink =
        (shard, bytes, length) ->
            runsByShard
                .computeIfAbsent(shard, key -> new ArrayList<>())
                .add(Arrays.copyOf(bytes, length));
    InferredTypes types = new InferredTypes();
    DocumentBuffer buffer = new DocumentBuffer();
    for (int next = 0, file = 0; next < documents.size(); file++) {
      try (RunBuilder mapper = new RunBuilder(plan, mapBudget, sink)) {
        for (int i = 0; i < documentsPerMapper && next < documents.size(); i++) {
          Document document = documents.get(next++);
          buffer.load(document);
          mapper.add(shardOf(document, plan.shards()), buffer, file, i);
        }
        mapper.flush();
        tokens += mapper.tokens();
        types.addAll(InferredTypes.fromBytes(mapper.inferredTypes().toBytes()));
      }
    }
    schema = types.resolve(plan);
    for (int shard = 0; shard < plan.shards(); shard++) {
      Directory target = new MemoryDirectory();
      try (ShardWriter reducer =
          new ShardWriter(
              target, scratch, schema, plan.duplicates(), maxSegments, reduceBudget, () -> {})) {
        for (byte[] run : runsByShard.getOrDefault(shard, List.of())) {
          reducer.addRun(new ArrayInput("a run", run));
          runs++;
        }
        ShardWriter.Result result = reducer.finish();
        superseded += result.superseded();
        assertThat(result.files()).isEqualTo(describe(target));
      }
      assertThat(scratch.list()).isEmpty();
      IndexChecker.check(target);
      shards.add(target);
    }
    return this;
  }

  List<Document> documents() throws IOException {
    List<Document> documents = new ArrayList<>();
    try (IndexReader reader = IndexReader.open(shards)) {
      for (SegmentReader segment : reader.segments()) {
        StoredFields stored = segment.storedFields();
        for (int doc = 0; doc < segment.maxDoc(); doc++) {
          documents.add(stored.document(doc));
        }
      }
    }
    return documents;
  }

  static List<FileInfo> describe(Directory directory) throws IOException {
    List<FileInfo> files = new ArrayList<>();
    for (String name : directory.list()) {
      try (IndexInput input = directory.open(name)) {
        files.add(FileInfo.of(name, input));
      }
    }
    return files;
  }
}
