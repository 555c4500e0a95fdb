package io.shardwright.examples.micro;

import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.index.invert.Inverter;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Documents to one segment in memory: a stored id, and a body with positions and norms that is not
 * stored. The result is the number of the body's tokens in the segment.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and calls the setup.
public class InverterBench {
  @Param({"standard", "english"})
  public String analyzer;

  private Schema schema;
  private Analyzer lucene;

  /** Makes the analyzers. */
  @Setup
  public void open() {
    schema = Schema.of("id", Field.text("body", analyzer).withStored(false));
    lucene =
        switch (analyzer) {
          case "standard" -> new StandardAnalyzer();
          case "english" -> new EnglishAnalyzer();
          default -> throw new IllegalArgumentException("Choose standard or english");
        };
  }

  @Benchmark
  public long invertShardwright(Texts texts) throws IOException {
    try (Inverter inverter = new Inverter(schema, null, 1)) {
      DocumentBuffer document = new DocumentBuffer();
      for (int doc = 0; doc < texts.bytes.size(); doc++) {
        byte[] text = texts.bytes.get(doc);
        document.clear();
        document.add("id").setString(Integer.toString(doc));
        document.add("body").setString(text, 0, text.length);
        inverter.add(0, document);
      }
      inverter.flush(
          (shard, maxDoc, content) -> {
            try (var out =
                new SegmentWriter("segment", new ByteArrayOutputStream(), maxDoc, null)) {
              content.writeTo(out);
            }
          });
      return inverter.tokens();
    }
  }

  @Benchmark
  public long invertLucene(Texts texts) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig(lucene)
            .setRAMBufferSizeMB(1024)
            .setUseCompoundFile(false)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setCommitOnClose(false);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      StringField id = new StringField("id", "", Store.YES);
      TextField body = new TextField("body", "", Store.NO);
      var document = List.of(id, body);
      for (int doc = 0; doc < texts.strings.size(); doc++) {
        id.setStringValue(Integer.toString(doc));
        body.setStringValue(texts.strings.get(doc));
        writer.addDocument(document);
      }
      try (DirectoryReader flushed = DirectoryReader.open(writer)) {
        return flushed.getSumTotalTermFreq("body");
      }
    }
  }
}
