package io.shardwright.internal.index.invert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.codec.stored.BlockCompressor;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.text.Suggestions;
import io.shardwright.schema.Field;
import io.shardwright.schema.InvalidDocumentException;
import io.shardwright.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Buffers documents for any number of shards, and writes a segment for each. Single-threaded. */
public final class Inverter implements Closeable {
  private static final int BYTES_PER_DOCUMENT = 8;

  private final Schema schema;
  private final @Nullable String dynamicAnalyzer;
  private final Map<String, PerFieldIndexer> indexers = new LinkedHashMap<>();
  private final List<PerFieldIndexer> indexerOfValue = new ArrayList<>();
  private final WordBatch batch = new WordBatch();
  private final BlockCompressor compressor = new BlockCompressor();
  private final @Nullable StoredFieldsBuffer[] stored;
  private final IntList shardOfDoc = new IntList();
  private final IntList docInShard = new IntList();
  private final Occurrences occurrences = new Occurrences();
  private long serial;
  private long memory;
  private long tokens;

  /** Takes the segments of a flush. */
  public interface Output {
    /** Opens a writer for a shard's {@code maxDoc} documents, and has {@code content} fill it. */
    void write(int shard, int maxDoc, Content content) throws IOException;
  }

  /** The documents of one segment. */
  public interface Content {
    /** Writes and finishes the segment. */
    FileInfo writeTo(SegmentWriter writer) throws IOException;
  }

  /**
   * Creates an empty inverter.
   *
   * @param dynamicAnalyzer the analyzer of fields outside the schema; null refuses such fields
   */
  public Inverter(Schema schema, @Nullable String dynamicAnalyzer, int shards) {
    this.schema = schema;
    this.dynamicAnalyzer = dynamicAnalyzer;
    stored = new StoredFieldsBuffer[shards];
    for (Field field : schema.fields()) {
      indexers.put(field.name(), new PerFieldIndexer(field));
    }
  }

  /**
   * Adds a document whole or, if it does not fit or an analyzer fails, not at all.
   *
   * @throws InvalidDocumentException if it does not fit the schema
   */
  public void add(int shard, DocumentBuffer document) throws IOException {
    Objects.checkIndex(shard, stored.length);
    check(document);
    index(document);
    StoredFieldsBuffer buffer = stored[shard];
    if (buffer == null) {
      buffer = new StoredFieldsBuffer(compressor);
      stored[shard] = buffer;
    }
    shardOfDoc.add(shard);
    docInShard.add(buffer.docCount());
    long before = buffer.memory();
    for (int i = 0; i < document.size(); i++) {
      PerFieldIndexer indexer = indexerOfValue.get(i);
      indexer.accept(document.get(i));
      if (indexer.stored()) {
        buffer.add(document.get(i));
      }
    }
    buffer.endDocument();
    memory += buffer.memory() - before + BYTES_PER_DOCUMENT;
  }

  /** Returns the number of buffered documents. */
  public int docCount() {
    return shardOfDoc.size();
  }

  /** Returns about how many bytes the buffered documents and their flush take. */
  public long memory() {
    return memory;
  }

  /** Returns how many terms of text fields have been flushed. */
  public long tokens() {
    return tokens;
  }

  /** Returns what each field has held, in a new map. */
  public Map<String, TypeInference> inferredTypes() {
    Map<String, TypeInference> inferences = new HashMap<>();
    indexers.forEach(
        (name, indexer) -> {
          if (indexer.inference().bits() != 0) {
            inferences.put(name, indexer.inference());
          }
        });
    return inferences;
  }

  /**
   * Writes a segment for each shard that has documents. Afterwards, even on failure, it is empty.
   */
  public void flush(Output output) throws IOException {
    try {
      List<FieldFlusher> fields =
          indexers.values().stream()
              .flatMap(indexer -> indexer.buffers().stream())
              .map(
                  field ->
                      new FieldFlusher(
                          field, stored.length, shardOfDoc.array(), docInShard.array()))
              .toList();
      for (int shard = 0; shard < stored.length; shard++) {
        StoredFieldsBuffer documents = stored[shard];
        if (documents != null) {
          output.write(shard, documents.docCount(), content(shard, documents, fields));
          stored[shard] = null;
        }
      }
      tokens += fields.stream().mapToLong(FieldFlusher::tokens).sum();
    } finally {
      indexers.values().forEach(PerFieldIndexer::clear);
      Arrays.fill(stored, null);
      shardOfDoc.setSize(0);
      docInShard.setSize(0);
      memory = 0;
    }
  }

  @Override
  public void close() {
    compressor.close();
  }

  private Content content(int shard, StoredFieldsBuffer documents, List<FieldFlusher> fields) {
    return writer -> {
      writer.writeStored(documents::writeTo);
      for (FieldFlusher field : fields) {
        field.write(shard, writer, occurrences);
      }
      return writer.finish();
    };
  }

  private void check(DocumentBuffer document) {
    serial++;
    indexerOfValue.clear();
    for (int i = 0; i < document.size(); i++) {
      DocumentBuffer.Value value = document.get(i);
      PerFieldIndexer indexer = indexers.get(value.field());
      if (indexer == null) {
        indexer = addIndexer(value.field());
      }
      indexer.check(value, serial);
      indexerOfValue.add(indexer);
    }
    DocumentBuffer.Value id = document.find(schema.idField());
    if (id == null || id.kind() != ValueKind.STRING) {
      throw new InvalidDocumentException(
          "it has no string in the id field '" + schema.idField() + "'.");
    }
  }

  private PerFieldIndexer addIndexer(String name) {
    if (dynamicAnalyzer == null) {
      throw new InvalidDocumentException(
          "field '"
              + name
              + "' is not in the schema. "
              + Suggestions.sentence(name, indexers.keySet()));
    }
    if (name.isEmpty() || !UTF_8.newEncoder().canEncode(name)) {
      throw new InvalidDocumentException("a field's name is empty or not valid Unicode.");
    }
    PerFieldIndexer indexer = new PerFieldIndexer(name, dynamicAnalyzer);
    indexers.put(name, indexer);
    return indexer;
  }

  private void index(DocumentBuffer document) {
    int doc = docCount();
    try {
      for (int i = 0; i < document.size(); i++) {
        memory += indexerOfValue.get(i).index(doc, document.get(i), batch);
      }
    } catch (RuntimeException e) {
      indexerOfValue.forEach(indexer -> indexer.buffers().forEach(buffer -> buffer.discard(doc)));
      throw e;
    }
  }
}
