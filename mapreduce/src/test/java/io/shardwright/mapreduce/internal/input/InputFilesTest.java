package io.shardwright.mapreduce.internal.input;

import static io.shardwright.mapreduce.internal.input.Inputs.assertOutline;
import static io.shardwright.mapreduce.internal.input.Inputs.document;
import static io.shardwright.mapreduce.internal.input.Inputs.documents;
import static io.shardwright.mapreduce.internal.input.Inputs.outline;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import io.shardwright.mapreduce.internal.input.files.FileSource;
import io.shardwright.mapreduce.internal.input.files.FilesSplit;
import io.shardwright.mapreduce.internal.input.io.FileRange;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.InputSurvey;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Listing, planning and detection. */
class InputFilesTest {
  @TempDir Path folder;

  private Path record(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), "{\"id\":\"" + name + "\"}\n");
  }

  private static List<String> list(Path... paths) throws IOException {
    return Inputs.list(Inputs.configure(List.of(paths))).files().stream()
        .map(InputFile::relativePath)
        .toList();
  }

  @Test
  void globsCopeWithColonsAndWithFoldersThatLookLikePatterns() throws IOException {
    for (String name :
        List.of("[old]/10:30/a.json", "[old]/10:30/b:1.json", "[old]/c/d/a.json", "[old]/e")) {
      record(name);
    }
    Path old = folder.resolve("[old]");
    assertThat(list(old.resolve("*/*.json"))).containsExactly("10:30/a.json", "10:30/b:1.json");
    assertThat(list(old.resolve("*/b:1.json"))).containsExactly("10:30/b:1.json");
    assertThat(list(old.resolve("{c/d,10:30}/a.json")))
        .containsExactly("10:30/a.json", "c/d/a.json");
    assertThatThrownBy(() -> list(old.resolve("none/*"))).hasMessageContaining("No file matches");
  }

  @Test
  void refusesADeviceAlsoWithinAFolder() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("device"), Path.of("/dev/null"));
    for (Path path : List.of(link, folder, folder.resolve("d*"))) {
      assertThatThrownBy(() -> list(path)).hasMessageContaining("a pipe or a device");
    }
  }

  @Test
  void listsEachVisibleFileOnceInPathOrder() throws IOException {
    for (String name :
        List.of(
            "b/x",
            "a/x",
            "a/deep/10:30 [1],${user.name}%20",
            "a/_SUCCESS",
            "a/.x.crc",
            "_tmp/x",
            "b/y._COPYING_")) {
      record(name);
    }
    Files.createSymbolicLink(folder.resolve("b/loop"), folder.resolve("b"));
    List<String> all = List.of("a/deep/10:30 [1],${user.name}%20", "a/x", "b/x");
    assertThat(list(folder)).isEqualTo(all);
    assertThat(outline(folder)).isEqualTo(all);
    assertThat(list(folder.resolve("b"), folder.resolve("a"), folder.resolve("a/x")))
        .isEqualTo(all);
    assertThat(list(folder.resolve("*/x"))).containsExactly("a/x", "b/x");
    assertThat(list(folder.resolve("_tmp"))).containsExactly("x");
    assertThat(list(folder.resolve(all.get(0)))).hasSize(1);
  }

  @Test
  void saysWhatIsMissing() throws IOException {
    assertThatThrownBy(() -> list(folder.resolve("none"))).hasMessageContaining("does not exist");
    assertThatThrownBy(() -> list(folder.resolve("*.csv"))).hasMessageContaining("No file matches");
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("none"));
    assertThatThrownBy(() -> list(folder)).hasMessageContaining("broken link");
  }

  @Test
  void aGlobMindsOnlyTheBrokenLinksThatItMatches() throws IOException {
    record("a.jsonl");
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("none"));

    assertThat(list(folder.resolve("*.jsonl"))).containsExactly("a.jsonl");
    assertThatThrownBy(() -> list(folder.resolve("l*"))).hasMessageContaining("broken link");
  }

  @Test
  void anotherHostsCopyOfALocalFileNeedsOnlyTheSameLength() throws IOException {
    Path file = record("a");
    Configuration conf = Inputs.configure(List.of(file));
    conf.set(MRConfig.FRAMEWORK_NAME, MRConfig.YARN_FRAMEWORK_NAME);
    List<DocumentSplit> splits = Inputs.splits(conf);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000));
    assertThat(Inputs.read(splits, conf)).hasSize(1).noneMatch(Inputs.Read::rejected);

    Files.writeString(file, "\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Inputs.read(splits, conf)).hasMessageContaining("was changed");
  }

  /** Its streams fail when they are closed. */
  public static final class FailingClose extends RawLocalFileSystem {
    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path path, int size) throws IOException {
      return new FSDataInputStream(super.open(path, size)) {
        @Override
        public void close() throws IOException {
          super.close();
          throw new IOException("the connection is lost");
        }
      };
    }
  }

  @Test
  void aFailedCloseFailsTheTaskAndIsNoReject() throws IOException {
    Configuration conf = Inputs.configure(List.of(record("a")));
    conf.set("fs.file.impl", FailingClose.class.getName());
    conf.setBoolean("fs.file.impl.disable.cache", true);

    assertThatThrownBy(() -> Inputs.read(conf))
        .hasMessageContainingAll("Cannot read " + folder.resolve("a"), "the connection is lost");
  }

  @Test
  void aFileThatVanishesFailsTheTaskAndIsNoReject() throws IOException {
    Configuration conf = Inputs.configure(List.of(record("a")));
    try (SplitReader reader = Inputs.splits(conf).get(0).open(conf)) {
      Files.delete(folder.resolve("a"));
      assertThatThrownBy(reader::next)
          .isInstanceOf(InputChangedException.class)
          .hasMessageContaining(folder.resolve("a") + " was deleted or renamed");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "org.apache.hadoop.mapreduce.lib.input.TextInputFormat",
        "org.apache.hadoop.mapreduce.lib.input.CombineTextInputFormat"
      })
  void aFileThatIsOverwrittenInMidReadFailsThoughItKeepsItsLengthAndTime(String format)
      throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "{\"id\":\"old\"}\n".repeat(50_000));
    FileTime time = Files.getLastModifiedTime(file);
    Configuration conf = Inputs.configure(List.of(file), "--format", format);
    DocumentSplit split = Inputs.splits(conf).get(0);
    assertThat(split.content().isPinned()).isTrue();
    assertThat(Inputs.serialize(Inputs.splits(conf).get(0))).isEqualTo(Inputs.serialize(split));
    assertThat(Inputs.read(List.of(split), conf)).hasSize(50_000);

    try (SplitReader reader = split.open(conf)) {
      assertThat(reader.next()).isTrue();
      Files.writeString(file, "{\"id\":\"new\"}\n".repeat(50_000), StandardOpenOption.WRITE);
      Files.setLastModifiedTime(file, time);
      assertThatThrownBy(() -> Inputs.drain(reader))
          .isInstanceOf(InputChangedException.class)
          .hasMessageContaining(file + " was changed");
    }
    assertThat(Inputs.serialize(Inputs.splits(conf).get(0))).isNotEqualTo(Inputs.serialize(split));
  }

  @Test
  void aLinkThatIsTurnedToAnotherFileFails() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("current"), record("1/a").getParent());
    Configuration conf = Inputs.configure(List.of(link));
    List<DocumentSplit> splits = Inputs.splits(conf);
    Files.delete(link);
    Files.createSymbolicLink(link, record("2/a").getParent());

    assertThatThrownBy(() -> Inputs.read(splits, conf))
        .isInstanceOf(InputChangedException.class)
        .hasMessageContaining(link.resolve("a") + " was replaced");
  }

  @Test
  void aFolderWithSeveralNamesIsListedOnceAndALinkToAFileIsAFile() throws IOException {
    Path file = record("in/a");
    Files.createSymbolicLink(folder.resolve("in/latest"), file);
    Files.createSymbolicLink(folder.resolve("in/more"), record("other/b").getParent());
    Files.createSymbolicLink(folder.resolve("other/back"), file.getParent());

    assertThat(list(folder.resolve("in"))).containsExactly("a", "latest", "more/b");
    // The glob does not name the folder itself, so the link back to it is its first name.
    assertThat(list(folder.resolve("in/*")))
        .containsExactly("a", "latest", "more/b", "more/back/a", "more/back/latest");
  }

  @Test
  void combinesManySmallFilesWithoutOpeningThem() throws IOException {
    for (int first = 0; first < 100_000; first += 16_384) {
      record("f" + first); // Only a split's first file is asked for its hosts.
    }
    List<InputFile> files =
        IntStream.range(0, 100_000)
            .mapToObj(
                i ->
                    new InputFile(
                        new org.apache.hadoop.fs.Path(folder.toUri() + "f" + i), "f" + i, 100))
            .toList();
    List<DocumentSplit> splits =
        new InputListing(List.of(new FileSource(files, Inputs.configure(List.of(folder)))), 0)
            .planSplits(InputOptions.DEFAULT_SIZE);
    assertThat(splits).extracting(DocumentSplit::ordinal).containsExactly(0, 1, 2, 3, 4, 5, 6);
    assertThat(
            splits.stream()
                .flatMap(split -> ((FilesSplit) split.content()).ranges().stream())
                .map(FileRange::file)
                .toList())
        .isEqualTo(files);
  }

  @Test
  void honoursHadoopsSplitSizesAndReportsProgress() throws IOException {
    Configuration conf =
        Inputs.configure(
            List.of(Files.writeString(folder.resolve("a"), "{\"id\":12}\n".repeat(100))));
    conf.setLong(FileInputFormat.SPLIT_MAXSIZE, 100);
    assertThat(Inputs.splits(conf)).hasSize(10);
    conf.setLong(FileInputFormat.SPLIT_MINSIZE, 500);
    assertThat(Inputs.splits(conf)).hasSize(2);
    try (SplitReader reader = Inputs.splits(conf).get(1).open(conf)) {
      assertThat(reader.progress()).isZero();
      assertThat(reader.next()).isTrue();
      assertThat(reader.record().position()).isEqualTo("line 51");
      assertThat(reader.record().bytesRead()).isEqualTo(500);
    }
  }

  @Test
  void detectsFormatsByContentInOneJob() throws IOException {
    for (Sample sample : Sample.values()) {
      sample.write(folder.resolve("part-" + sample.ordinal()), List.of("one", "two", "three"));
    }
    Files.createFile(folder.resolve("empty.avro"));
    Files.writeString(folder.resolve("mark-only"), "\uFEFF");
    assertThat(documents(folder)).hasSize(3 * Sample.values().length);
    Configuration conf = Inputs.configure(List.of(folder));
    InputSurvey survey = Inputs.list(conf).survey();
    assertThat(survey.formats())
        .containsKeys("csv, gzip", "csv, UTF-16BE", "avro, zstd", "lines", "tsv", "empty")
        .containsEntry("sequencefile", 3);
    assertThat(survey.fields()).isEmpty();
  }

  @Test
  void rejectsWhatItCannotRead() throws IOException {
    Files.writeString(folder.resolve("a.xlsx"), "PK\3\4\0\0\0\0");
    Files.writeString(folder.resolve("b.xml"), "<catalog><book>x</book></catalog>");
    Files.write(folder.resolve("c.gz"), new byte[] {0x1F, (byte) 0x8B});
    Files.writeString(folder.resolve("d.json"), "Service unavailable");
    assertOutline(
        outline(folder), "!save it as CSV", "!--format html", "!truncated", "!not a JSON object");
  }

  @Test
  void readsOtherCompressionsAndRejectsRubbishAfterThem() throws IOException {
    byte[] text = Files.readAllBytes(record("a"));
    Files.write(folder.resolve("b.deflate"), Sample.compress(text, 99, DeflaterOutputStream::new));
    Files.write(
        folder.resolve("c"),
        Sample.compress(text, 5, out -> new XZOutputStream(out, new LZMA2Options(0))));
    Files.write(folder.resolve("d"), Sample.compress(text, 5, GZIPOutputStream::new));
    Files.write(folder.resolve("d"), text, StandardOpenOption.APPEND);
    assertOutline(outline(folder), "a", "a", "a", "!gzip");
  }

  @Test
  void skipsAnExpandingRecordInBoundedMemory() throws IOException {
    byte[] member =
        Sample.compress("x".repeat(10 << 20).getBytes(UTF_8), 10 << 20, ZstdOutputStream::new);
    try (OutputStream out = Files.newOutputStream(folder.resolve("a"))) {
      out.write(Sample.compress("{\"id\":\"".getBytes(UTF_8), 99, ZstdOutputStream::new));
      for (int i = 0; i < 220; i++) { // More than any array holds.
        out.write(member);
      }
      out.write(Sample.compress("\"}\n{\"id\":\"2\"}".getBytes(UTF_8), 99, ZstdOutputStream::new));
    }
    List<Inputs.Read> reads = Inputs.read(folder);
    assertThat(reads).hasSize(2);
    assertThat(reads.get(0).reason()).contains("--max-record-size");
    assertThat(reads.get(0).original())
        .hasSize(InputRecord.EXCERPT_SIZE)
        .startsWith("{\"id\":\"xx");
    assertThat(reads.get(1).document()).isEqualTo(document("id", "2"));
  }
}
