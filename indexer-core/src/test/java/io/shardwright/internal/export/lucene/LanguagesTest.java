package io.shardwright.internal.export.lucene;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.highlight.Highlighter;
import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.internal.analysis.chain.Language;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.build.output.ShardSetChecker;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.queryparser.QueryParser;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.search.IndexSearcher;
import io.shardwright.search.Query;
import io.shardwright.store.Directory;
import io.shardwright.store.FolderTree;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LanguagesTest {
  @Test
  void everyLanguageOfTheJarHasAName() throws Exception {
    Pattern analyzer =
        Pattern.compile("org/apache/lucene/analysis/(?!en/)([a-z]{2,3}/\\w+Analyzer)\\.class");
    URL source = GermanAnalyzer.class.getProtectionDomain().getCodeSource().getLocation();
    try (JarFile jar = new JarFile(new File(source.toURI()))) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .map(analyzer::matcher)
                  .filter(Matcher::matches)
                  .map(name -> name.group(1).replace('/', '.')))
          .containsExactlyInAnyOrderElementsOf(
              Arrays.stream(Language.values()).map(Language::analyzerClass).toList());
    }
  }

  @ParameterizedTest
  @EnumSource(Language.class)
  void givesLucenesTokens(Language language) throws Exception {
    String text = LanguageSamples.text(language);
    Analyzer ours = Analyzers.named(language.label());
    try (var lucene =
        (org.apache.lucene.analysis.Analyzer)
            Class.forName("org.apache.lucene.analysis." + language.analyzerClass())
                .getConstructor()
                .newInstance()) {
      assertThat(ours.tokens(text))
          .hasSizeGreaterThan(100)
          .isEqualTo(LanguageSamples.tokens(lucene, text));
      for (String fragment : text.substring(0, 300).split(" ")) {
        assertThat(ours.normalize(fragment))
            .isEqualTo(lucene.normalize("", fragment).utf8ToString());
      }
    }
  }

  @Test
  void queriesWildcardsAndHighlightsUseTheLanguage() throws IOException {
    Schema schema = Schema.of("id", Field.text("de", "german"), Field.text("ja", "cjk"));
    Document document =
        Document.builder()
            .add("id", "a")
            .add("de", "Über die alten Häuser")
            .add("ja", "😀 私は東京都に住む")
            .build();
    try (IndexWriter writer = IndexWriter.create(new MemoryDirectory(), schema)) {
      writer.add(document);
      writer.commit();
      try (IndexReader reader = IndexReader.open(writer)) {
        Map<String, String> marked =
            Map.of(
                "de:Haus", "alten <mark>Häuser</mark>",
                "de:HÄU*", "alten <mark>Häuser</mark>",
                "ja:東京", "私は<mark>東京</mark>都");
        for (Map.Entry<String, String> expected : marked.entrySet()) {
          Query query = new QueryParser(schema).parse(expected.getKey());
          assertThat(new IndexSearcher(reader).count(query)).as(expected.getKey()).isOne();
          assertThat(
                  new Highlighter(schema, query)
                      .snippets(document, expected.getKey().substring(0, 2))
                      .get(0)
                      .html())
              .contains(expected.getValue());
        }
      }
    }
  }

  @Test
  void theEngineWorksWithoutLuceneAndNamesTheMissingJar(@TempDir Path folder) throws Exception {
    assertThat(runWithout("lucene-", folder.resolve("a")))
        .isEqualTo(
            "1 hit, 0 problems. Cannot use the analyzer 'german': it needs lucene-core and"
                + " lucene-analysis-common 9.12 on the class path");
    assertThat(runWithout("lucene-analysis-common", folder.resolve("b")))
        .endsWith("it needs lucene-analysis-common 9.12 on the class path");
  }

  private static String runWithout(String jars, Path folder) throws Exception {
    List<URL> kept = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!new File(entry).getName().startsWith(jars)) {
        kept.add(new File(entry).toURI().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      return (String)
          loader
              .loadClass(Application.class.getName())
              .getMethod("run", Path.class)
              .invoke(null, folder);
    }
  }

  /** A user of the library. */
  public static final class Application {
    private Application() {}

    public static String run(Path folder) throws IOException {
      Schema schema = Schema.of("id", Field.text("body", "english"));
      FolderTree tree = FolderTree.local(folder);
      Directory shard = tree.folder(ShardInfo.folderName(0));
      try (IndexWriter writer = IndexWriter.create(shard, schema)) {
        writer.add(Document.builder().add("id", "a").add("body", "white whales").build());
        writer.commit();
      }
      List<FileInfo> files = new ArrayList<>();
      for (String name : shard.list()) {
        try (IndexInput input = shard.open(name)) {
          files.add(FileInfo.of(name, input));
        }
      }
      Manifest.of(schema, List.of(ShardInfo.of(ShardInfo.folderName(0), 1, files)))
          .write(tree.root());
      long problems =
          new ShardSetChecker(tree)
              .checkShard(0).stream()
                  .filter(damage -> !damage.file().endsWith("write.lock"))
                  .count();
      try (IndexReader reader = ShardSet.open(tree).openReader()) {
        long hits = new IndexSearcher(reader).count(new QueryParser(schema).parse("whale"));
        try {
          return Analyzers.named("german").toString();
        } catch (IllegalArgumentException e) {
          return hits + " hit, " + problems + " problems. " + e.getMessage();
        }
      }
    }
  }
}
