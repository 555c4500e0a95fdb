package io.shardwright.internal.build;

import io.shardwright.internal.codec.format.DocVersions;
import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.index.invert.Inverter;
import io.shardwright.internal.index.invert.TypeInference;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.schema.Field;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Inverts a mapper's documents, and emits a run per shard whenever its budget is used up. */
public final class RunBuilder implements Closeable {
  private final BuildPlan plan;
  private final long memoryBudget;
  private final RunSink sink;
  private final Inverter inverter;
  private final ByteBuilder run = new ByteBuilder();

  public RunBuilder(BuildPlan plan, long memoryBudget, RunSink sink) {
    this.plan = plan;
    this.memoryBudget = memoryBudget;
    this.sink = sink;
    List<Field> fields =
        plan.schema().fields().stream()
            .map(field -> plan.widens(field) ? field.withMultiValued(true) : field)
            .toList();
    String idField = plan.schema().idField();
    Schema schema = Schema.of(idField, RecordMetadata.addedTo(Schema.of(idField, fields)));
    inverter = new Inverter(schema, plan.dynamicAnalyzer().orElse(null), plan.shards());
  }

  /**
   * Adds a document, which is left as it was.
   *
   * @throws InvalidDocumentException if it does not fit; nothing of it is indexed then
   */
  public void add(int shard, DocumentBuffer document, int file, long position) throws IOException {
    add(shard, document, RecordMetadata.valueOf(plan, document, file, position));
  }

  /** Adds a change to a base. The document of a delete needs only its id. */
  public void add(int shard, DocumentBuffer document, Change change) throws IOException {
    add(shard, document, change.toBytes());
  }

  private void add(int shard, DocumentBuffer document, byte @Nullable [] metadata)
      throws IOException {
    if (document.find(RecordMetadata.FIELD.name()) != null) {
      throw new InvalidDocumentException(
          "a field has a reserved name, which starts with a NUL character.");
    }
    int size = document.size();

    if (metadata != null) {
      document.add(RecordMetadata.FIELD.name()).setBytes(metadata, 0, metadata.length);
    }
    try {
      inverter.add(shard, document);
    } finally {
      document.truncate(size);
    }
    if (inverter.memory() >= memoryBudget) {
      flush();
    }
  }

  /** Emits the runs of all buffered documents. */
  public void flush() throws IOException {
    inverter.flush(
        (shard, maxDoc, content) -> {
          run.setLength(0);
          try (SegmentWriter writer = new SegmentWriter("run", run, maxDoc, null)) {
            writer.setVersions(DocVersions.all(maxDoc, plan.version()));
            content.writeTo(writer);
          }
          sink.accept(shard, run.array(), run.length());
        });
  }

  /** Returns how many terms of text fields the emitted runs hold. */
  public long tokens() {
    return inverter.tokens();
  }

  /** Returns the kinds of values seen so far in the fields whose declaration is inferred. */
  public InferredTypes inferredTypes() {
    Map<String, TypeInference> inferences = inverter.inferredTypes();
    inferences.remove(RecordMetadata.FIELD.name());
    plan.schema().fields().stream()
        .filter(field -> !plan.widens(field))
        .forEach(field -> inferences.remove(field.name()));
    return new InferredTypes(inferences);
  }

  /** Releases native memory. Documents that were not flushed are dropped. */
  @Override
  public void close() {
    inverter.close();
  }
}
