package io.shardwright.mapreduce.internal.input;

import static io.shardwright.mapreduce.internal.input.Inputs.assertOutline;
import static io.shardwright.mapreduce.internal.input.Inputs.document;
import static io.shardwright.mapreduce.internal.input.Inputs.documents;
import static io.shardwright.mapreduce.internal.input.Inputs.outline;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.schema.Document;
import io.shardwright.schema.InvalidDocumentException;
import java.io.DataInput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.MapWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile.CompressionType;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.KeyValueTextInputFormat;
import org.apache.hadoop.mapreduce.lib.input.LineRecordReader;
import org.apache.hadoop.mapreduce.lib.input.TextInputFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritableInputTest {
  @TempDir Path folder;

  private List<Document> read(Writable... pairs) throws IOException {
    return documents(
        Files.write(
            folder.resolve("input"),
            Sample.sequenceFile(CompressionType.NONE, DefaultCodec.class, pairs)));
  }

  @Test
  void makesFieldsOfKeysAndValues() throws IOException {
    assertThat(
            read(
                new Text("a"),
                new Text("{{prose}}"),
                new Text("b"),
                new Text("{\"n\":1}"),
                new Text("c"),
                new Text("{\"id\":\"c\"}"),
                new Text("d"),
                new Text("{\"id\":\"other\"}")))
        .containsExactly(
            document("id", "a", "body", "{{prose}}"),
            document("id", "b", "n", 1),
            document("id", "c"),
            document("id", "other", "key", "d"));
    MapWritable map = new MapWritable();
    map.put(new Text("n"), new IntWritable(2));
    assertThat(read(new LongWritable(7), map)).containsExactly(document("id", 7, "n", 2));
    assertThat(read(NullWritable.get(), new BytesWritable(new byte[] {-1})))
        .containsExactly(document("value", new byte[] {-1}));
    assertThat(read(new Text("{\"n\":1}"), NullWritable.get())).containsExactly(document("n", 1));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        DefaultCodec.class,
        GzipCodec.class,
        BZip2Codec.class,
        SnappyCodec.class,
        Lz4Codec.class
      })
  void readsHadoopsCodecs(Class<? extends CompressionCodec> codec) throws IOException {
    for (CompressionType type : List.of(CompressionType.RECORD, CompressionType.BLOCK)) {
      byte[] bytes =
          Sample.sequenceFile(
              type,
              codec,
              new Text("1"),
              new Text("a"),
              new Text("2"),
              new Text("b".repeat(300_000)));
      assertOutline(outline(Files.write(folder.resolve("input"), bytes)), "1", "2");
    }
  }

  /** Stands for a sound value that the heap has no room for. */
  public static final class Greedy extends IntWritable {
    @Override
    public void readFields(DataInput in) throws IOException {
      set(new long[Integer.MAX_VALUE][in.readInt()].length);
    }
  }

  @Test
  void aLackOfMemoryIsNoReject() {
    assertThatThrownBy(() -> read(new Text("a"), new Greedy()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(folder.resolve("input").toString(), "Out of memory", "-Xmx");
  }

  /** Is read without fault, and then fails within the code that turns it into fields. */
  public static final class FailingMap extends MapWritable {
    @Override
    public Set<Map.Entry<Writable, Writable>> entrySet() {
      throw new IllegalStateException("no entries");
    }
  }

  @Test
  void anExceptionOutsideAParserIsNoReject() {
    assertThatThrownBy(() -> read(new Text("a"), new FailingMap()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(folder.resolve("input").toString(), "a bug", "no entries");
  }

  /** Hadoop cannot write this file without its native library. */
  @Test
  void readsZstandard() throws IOException {
    byte[] value = Zstd.compress(new byte[] {2, 'h', 'i'});
    Path file = folder.resolve("input");
    try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
      out.writeBytes("SEQ\6");
      Text.writeString(out, IntWritable.class.getName());
      Text.writeString(out, Text.class.getName());
      out.write(new byte[] {1, 0});
      Text.writeString(out, ZStandardCodec.class.getName());
      out.writeInt(0);
      out.writeBytes("0123456789abcdef");
      out.writeInt(Integer.BYTES + value.length);
      out.writeInt(Integer.BYTES);
      out.writeInt(7);
      out.write(value);
    }
    assertThat(documents(file)).containsExactly(document("id", 7, "body", "hi"));
  }

  @Test
  void readsThroughAUsersInputFormat() throws IOException {
    Files.writeString(folder.resolve("b"), "3\tthird\n");
    Files.writeString(folder.resolve("a"), "1\tfirst\n2\t{\"bad\n");
    assertOutline(
        outline(folder, "--format", KeyValueTextInputFormat.class.getName()),
        "1",
        "!malformed JSON",
        "3");
    assertThat(documents(folder.resolve("b"), "--format", TextInputFormat.class.getName()))
        .containsExactly(document("body", "3\tthird"));
    assertThatThrownBy(() -> outline(folder, "--format=org.example.Missing"))
        .hasMessageContaining("-libjars");
    assertThatThrownBy(() -> outline(folder, "--format=java.lang.String"))
        .hasMessageContaining("does not extend");
  }

  /** Its reader throws once, so that a caller which takes that for a reject still ends. */
  public static final class ThrowingFormat extends TextInputFormat {
    @Override
    public RecordReader<LongWritable, Text> createRecordReader(
        InputSplit split, TaskAttemptContext context) {
      return new LineRecordReader() {
        @Override
        public boolean nextKeyValue() throws IOException {
          if (super.nextKeyValue()) {
            throw new InvalidDocumentException("from the reader");
          }
          return false;
        }
      };
    }
  }

  @Test
  void whatAUsersReaderThrowsIsNoReject() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "line\n");
    assertThatThrownBy(() -> outline(file, "--format", ThrowingFormat.class.getName()))
        .isInstanceOf(InvalidDocumentException.class)
        .hasMessageContaining("from the reader");
  }
}
