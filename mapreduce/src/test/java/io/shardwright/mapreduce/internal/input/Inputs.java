package io.shardwright.mapreduce.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.internal.cli.ReadingOptions;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import io.shardwright.mapreduce.internal.input.spi.TableFormat;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import picocli.CommandLine;

/** Reads files as a job would: planned, serialized and split by split. */
final class Inputs {
  private static final String PATHS = "test.paths";
  private static final Configuration BASE = new Configuration(false);

  /** A record, with all that must not depend on the split size. */
  record Read(
      String file,
      long offset,
      long index,
      String position,
      Document document,
      String reason,
      String original,
      Optional<LostRecords> loss) {
    Read unworded() {
      return new Read(file, offset, index, "", document, reason, original, loss);
    }

    /** Returns how many records it stands for. */
    long records() {
      return loss.map(LostRecords::records).orElse(1L);
    }

    boolean rejected() {
      return !reason.isEmpty();
    }
  }

  private Inputs() {}

  static Configuration configure(List<Path> paths, String... options) {
    return configure(
        new Configuration(BASE),
        paths.stream()
            .map(
                path ->
                    new org.apache.hadoop.fs.Path("file", null, path.toAbsolutePath().toString()))
            .toList(),
        options);
  }

  /** Keeps the paths with the options, for {@link #list}. */
  static Configuration configure(
      Configuration conf, List<org.apache.hadoop.fs.Path> paths, String... options) {
    conf.set(PATHS, paths.stream().map(Object::toString).collect(Collectors.joining("\0")));
    CommandLine.populateCommand(new ReadingOptions(), options).toInputOptions().writeTo(conf);
    return conf;
  }

  static InputListing list(Configuration conf, TableFormat... tables) throws IOException {
    return InputListing.of(
        Stream.of(conf.getRaw(PATHS).split("\0")).map(org.apache.hadoop.fs.Path::new).toList(),
        conf,
        List.of(tables));
  }

  static List<DocumentSplit> splits(Configuration conf) throws IOException {
    return list(conf).planSplits(InputOptions.from(conf).splitSize(conf));
  }

  static List<DocumentSplit> splits(Path path, String... options) throws IOException {
    return splits(configure(List.of(path), options));
  }

  static List<Read> read(Path path, String... options) throws IOException {
    return read(configure(List.of(path), options));
  }

  static List<Read> read(Configuration conf) throws IOException {
    return read(splits(conf), conf);
  }

  static List<Read> read(List<DocumentSplit> splits, Configuration conf) throws IOException {
    List<Read> reads = new ArrayList<>();
    for (DocumentSplit split : splits) {
      try (SplitReader reader = copy(split).open(conf)) {
        while (reader.next()) {
          InputRecord record = reader.record();
          reads.add(
              new Read(
                  record.file().relativePath(),
                  record.offset(),
                  record.index(),
                  record.position(),
                  record.document().toDocument(),
                  record.reason(),
                  new String(record.original(), UTF_8),
                  record.loss()));
        }
      }
    }
    return reads;
  }

  /** Reads to the end, and returns the ids of the records that were left. */
  static List<String> drain(SplitReader reader) throws IOException {
    List<String> ids = new ArrayList<>();
    while (reader.next()) {
      ids.add(String.valueOf(reader.record().document().toDocument().value("id").orElse("?")));
    }
    return ids;
  }

  /** Returns the documents, and fails if a record is rejected. */
  static List<Document> documents(Path path, String... options) throws IOException {
    List<Read> reads = read(path, options);
    assertThat(reads.stream().filter(Read::rejected))
        .as("rejects of %s", path.getFileName())
        .isEmpty();
    return reads.stream().map(Read::document).toList();
  }

  /** Returns each record's id, or "!" and the reason for a reject. */
  static List<String> outline(Path path, String... options) throws IOException {
    return read(path, options).stream()
        .map(
            read ->
                read.rejected()
                    ? "!" + read.reason
                    : String.valueOf(read.document.value("id").orElse("?")))
        .toList();
  }

  /** Checks an outline. An expected "!words" stands for a reject whose reason has those words. */
  static void assertOutline(List<String> actual, String... expected) {
    assertThat(actual).hasSize(expected.length);
    for (int i = 0; i < expected.length; i++) {
      if (expected[i].startsWith("!")) {
        assertThat(actual.get(i)).startsWith("!").contains(expected[i].substring(1));
      } else {
        assertThat(actual.get(i)).isEqualTo(expected[i]);
      }
    }
  }

  /** Makes a document of names and values. A List is a list of values. */
  static Document document(Object... namesAndValues) {
    Document.Builder builder = Document.builder();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] instanceof List<?> list) {
        builder.addAll((String) namesAndValues[i], list);
      } else {
        builder.add((String) namesAndValues[i], namesAndValues[i + 1]);
      }
    }
    return builder.build();
  }

  static byte[] serialize(DocumentSplit split) throws IOException {
    DataOutputBuffer out = new DataOutputBuffer();
    split.write(out);
    return Arrays.copyOf(out.getData(), out.getLength());
  }

  private static DocumentSplit copy(DocumentSplit split) throws IOException {
    byte[] bytes = serialize(split);
    DataInputBuffer in = new DataInputBuffer();
    in.reset(bytes, bytes.length);
    return DocumentSplit.read(in);
  }
}
