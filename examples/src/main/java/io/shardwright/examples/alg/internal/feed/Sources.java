package io.shardwright.examples.alg.internal.feed;

import io.shardwright.examples.alg.ContentSource;
import io.shardwright.examples.alg.internal.config.Config;
import io.shardwright.examples.alg.internal.config.Derived;
import io.shardwright.examples.alg.internal.config.UserClasses;
import io.shardwright.internal.util.text.Suggestions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The content sources, by the names that Lucene's have. */
public final class Sources {
  /** The properties that say what the content is. */
  static final List<String> PROPERTIES =
      List.of(
          "content.source",
          "doc.maker",
          "docs.file",
          "docs.dir",
          "docs.count",
          "content.source.encoding",
          "doc.index.props",
          "rand.seed",
          "sort.rng");

  private static final String DEFAULT = "SingleDocSource";
  private static final Map<String, Derived.Maker<ContentSource>> BUILT_IN =
      new TreeMap<>(
          Map.of(
              DEFAULT,
              config -> GeneratedSource.single(),
              "GeneratedSource",
              GeneratedSource::varied,
              "SortableSingleDocSource",
              GeneratedSource::sortable,
              "LineDocSource",
              LineSource::new,
              "JsonLinesSource",
              config -> new JsonLinesSource(DataFiles.fileOrFolder(config)),
              "DirContentSource",
              FolderSource::new,
              "ReutersContentSource",
              FolderSource::new,
              "EnwikiContentSource",
              WikiSource::new));

  /** Before Lucene 2.9, the maker of documents was their source too. */
  private static final Map<String, String> OF_DOC_MAKER =
      Map.of(
          "DocMaker", DEFAULT,
          "SimpleDocMaker", DEFAULT,
          "SortableSimpleDocMaker", "SortableSingleDocSource",
          "LineDocMaker", "LineDocSource",
          "DirDocMaker", "DirContentSource",
          "ReutersDocMaker", "ReutersContentSource",
          "EnwikiDocMaker", "EnwikiContentSource");

  private Sources() {}

  /** Returns how to open the source of a name, or says why there is none. */
  public static Derived.Maker<ContentSource> named(String name, ClassLoader loader) {
    Optional<Class<?>> own = UserClasses.find(name, loader);
    if (own.isPresent() && !name.startsWith("org.apache.lucene.")) {
      Class<? extends ContentSource> type = UserClasses.require(own.get(), ContentSource.class);
      return config -> UserClasses.create(type, config);
    }
    Derived.Maker<ContentSource> maker = BUILT_IN.get(Config.simpleName(name));
    if (maker == null) {
      throw new IllegalArgumentException(
          "There is no source '"
              + name
              + "' here or on the --classpath. "
              + Suggestions.sentence(Config.simpleName(name), BUILT_IN.keySet()));
    }
    return maker;
  }

  /** Returns the source that a value of {@code doc.maker} implies. */
  public static String ofDocMaker(String name) {
    String source = OF_DOC_MAKER.get(Config.simpleName(name));
    if (source == null) {
      throw new IllegalArgumentException(
          "There is no maker '" + name + "' here. Name a ContentSource in content.source.");
    }
    return source;
  }

  static ContentSource open(Config config) throws IOException {
    String name =
        config
            .get("content.source")
            .orElseGet(() -> ofDocMaker(config.text("doc.maker", "DocMaker")));
    return named(name, config.loader()).make(config);
  }
}
