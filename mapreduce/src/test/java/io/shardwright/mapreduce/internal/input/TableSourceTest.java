package io.shardwright.mapreduce.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.internal.input.files.FileSource;
import io.shardwright.mapreduce.internal.input.io.PathEntry;
import io.shardwright.mapreduce.internal.input.spi.TableFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableSourceTest {
  /** A table whose hidden folder says that only the file "current" counts. */
  private static final TableFormat TABLE =
      (folder, name, entries, conf) -> {
        if (!entries.contains("_log")) {
          return Optional.empty();
        }
        PathEntry current = PathEntry.of(new org.apache.hadoop.fs.Path(folder, "current"), conf);
        return Optional.of(new FileSource(List.of(current.pin(name + "@1")), conf));
      };

  @Test
  void aTableTakesItsFolderAndItsPlaceAmongTheFiles(@TempDir Path folder) throws IOException {
    for (String name : List.of("a", "b/t/_log/0", "b/t/current", "b/t/stale", "c", "d", "_e")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "{\"id\":1}\n");
    }
    Configuration conf = Inputs.configure(List.of(folder));
    InputListing listing = Inputs.list(conf, TABLE);
    List<DocumentSplit> splits = listing.planSplits(1 << 20);

    assertThat(splits).extracting(DocumentSplit::ordinal).containsExactly(0, 1, 2);
    assertThat(Inputs.read(splits, conf))
        .extracting(Inputs.Read::file)
        .containsExactly("a", "b/t@1", "c", "d");
    assertThat(listing.hiddenFiles()).isOne();
    assertThat(listing.survey().formats()).containsOnlyKeys("jsonl").containsValue(4);
    assertThat(Inputs.list(Inputs.configure(List.of(folder.resolve("b/t"))), TABLE).files())
        .hasSize(1);
  }
}
