package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuildFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sound", "damaged", "missing"})
  void onlyWhatABuildWroteIsDeleted(String manifest) throws IOException {
    Folder build = Builds.write(Folder.local(folder), 2, 9, "whale", 0);
    create("._SUCCESS.crc", "shard-00000/.commit-000001.json.crc", "_rejects/part-00003.avro");
    create("shard-00001/.commit-000001.json.deleting");
    String[] inside = {"shard-00000/.notes.crc", "shard-00001/notes", "_rejects/fixed.avro"};
    String[] beside = {".notes.crc", "README", "solr/schema.xml"};
    create(inside);
    create(beside);
    if (!manifest.equals("sound")) {
      Files.writeString(folder.resolve("_manifest.json"), "{");
    }
    if (manifest.equals("missing")) {
      Files.delete(folder.resolve("_manifest.json"));
    }

    BuildFiles files = BuildFiles.in(build);

    assertThat(String.join(" ", files.ownNames()))
        .isEqualTo(
            "_SUCCESS %s_report.json shard-00000 shard-00001 _rejects ._SUCCESS.crc",
            manifest.equals("missing") ? "" : "_manifest.json ");
    assertThat(relative(files.foreignInside())).containsExactly(inside);
    assertThat(relative(files.foreignBeside())).containsExactly(".notes.crc", "README", "solr");
    assertThat(files.delete()).isFalse();
    assertThat(filesLeft()).hasSize(6).contains(inside).contains(beside);
  }

  @Test
  void aManifestOutranksNames() throws IOException {
    Folder build = Builds.write(Folder.local(folder), 1, 9, "whale", 0);
    String[] copies = {"shard-00000/segment-000007.sws", "shard-00001/segment-000000.sws"};
    create(copies);
    assertThat(BuildFiles.in(build).delete()).isFalse();
    assertThat(filesLeft()).containsExactlyInAnyOrder(copies);
  }

  @Test
  void aLuceneBuildIsKnownWithoutItsManifest() throws IOException {
    create(
        "shard-00000/segments_1",
        "shard-00000/_0.fdt",
        "shard-00000/_a_Lucene912_0.tim",
        "solr/schema.xml",
        "solr/text_3-1-synonyms.txt");
    assertThat(BuildFiles.in(Folder.local(folder)).delete()).isTrue();
    assertThat(folder).doesNotExist();
  }

  @Test
  void aLinkToABuildIsNotFollowed() throws IOException {
    Builds.write(Folder.local(folder.resolve("build")), 1, 9, "whale", 0);
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("build"));
    assertThat(BuildFiles.in(Folder.local(link)).delete()).isFalse();
    assertThat(filesLeft()).hasSize(5);
  }

  private void create(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }

  private Stream<String> relative(List<org.apache.hadoop.fs.Path> paths) {
    return paths.stream().map(path -> folder.relativize(Locations.toLocal(path)).toString());
  }

  private List<String> filesLeft() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .toList();
    }
  }
}
