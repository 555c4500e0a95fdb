package io.shardwright.examples.alg.internal.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.examples.alg.Content;
import io.shardwright.examples.alg.ContentSource;
import io.shardwright.examples.alg.QueryMaker;
import io.shardwright.examples.alg.internal.config.Config;
import io.shardwright.examples.alg.internal.config.Derived;
import io.shardwright.examples.alg.internal.config.UserClasses;
import io.shardwright.internal.util.text.Suggestions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The queries of the search tasks, in the classic syntax.
 *
 * @param field the field of the terms that name none
 */
public record Queries(String field, List<String> texts) {
  private static final String FROM_FILE = "FileBasedQueryMaker";
  private static final String SIMPLE = "SimpleQueryMaker";
  private static final String SLOPPY = "SimpleSloppyPhraseQueryMaker";
  private static final List<String> STAND_INS = List.of("ReutersQueryMaker", "EnwikiQueryMaker");
  private static final int SAMPLED_DOCUMENTS = 200;
  private static final int SAMPLED_QUERIES = 100;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

  /** Returns how to make the queries of a name, or says why there is no such maker. */
  public static Derived.Maker<Queries> named(String name, ClassLoader loader) {
    Optional<Class<?>> own = UserClasses.find(name, loader);
    if (own.isPresent() && !name.startsWith("org.apache.lucene.")) {
      Class<? extends QueryMaker> type = UserClasses.require(own.get(), QueryMaker.class);
      return config ->
          new Queries(Doc.BODY, List.copyOf(UserClasses.create(type, config).queries()));
    }
    String kind = Config.simpleName(name);
    if (kind.equals(FROM_FILE)) {
      return Queries::read;
    }
    if (kind.equals(SIMPLE) || kind.equals(SLOPPY) || isStandIn(name)) {
      return config -> sample(config, kind.equals(SLOPPY));
    }
    throw new IllegalArgumentException(
        "There is no query maker '"
            + name
            + "' here or on the --classpath. "
            + Suggestions.sentence(kind, List.of(FROM_FILE, SIMPLE, SLOPPY)));
  }

  /** Returns whether Lucene's maker of this name has a fixed list, which is not here. */
  public static boolean isStandIn(String name) {
    return STAND_INS.contains(Config.simpleName(name));
  }

  /** Returns a value that stays equal for as long as the properties mean the same queries. */
  public static List<Optional<String>> identity(Config config) {
    return Stream.concat(
            Stream.of("query.maker", "file.query.maker.file", "file.query.maker.default.field"),
            Sources.PROPERTIES.stream())
        .map(config::peek)
        .toList();
  }

  /** Returns the queries that the properties ask for. */
  public static Queries of(Config config) throws IOException {
    String fallback = config.peek("file.query.maker.file").isPresent() ? FROM_FILE : SIMPLE;
    String name = config.text("query.maker", fallback);
    Queries queries = named(name, config.loader()).make(config);
    if (queries.texts().isEmpty()) {
      throw new IOException(Config.simpleName(name) + " found no query.");
    }
    return queries;
  }

  private static Queries read(Config config) throws IOException {
    Path file = config.input("file.query.maker.file");
    boolean json = DataFiles.isJsonLines(file);
    List<String> texts = new ArrayList<>();
    try (Lines lines = new Lines(file, UTF_8)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (line.isBlank() || line.strip().startsWith("#")) {
          continue;
        }
        String text = json ? JsonLinesSource.members(line, lines).get("query") : line.strip();
        if (text == null) {
          throw lines.problem("the record has no member 'query'.");
        }
        texts.add(text);
      }
    }
    return new Queries(config.text("file.query.maker.default.field", Doc.BODY), texts);
  }

  /** Draws neighbouring words from the first documents, so that the queries find something. */
  private static Queries sample(Config config, boolean sloppy) throws IOException {
    List<List<String>> bodies = new ArrayList<>();
    try (ContentSource source = Sources.open(config)) {
      for (Content content = source.next();
          content != null && bodies.size() < SAMPLED_DOCUMENTS;
          content = source.next()) {
        String body = content.body().toLowerCase(Locale.ROOT);
        List<String> words = WORD.matcher(body).results().limit(1000).map(w -> w.group()).toList();
        if (!words.isEmpty()) {
          bodies.add(words);
        }
      }
    }
    SplittableRandom random = new SplittableRandom(0);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < SAMPLED_QUERIES && !bodies.isEmpty(); i++) {
      List<String> words = bodies.get(random.nextInt(bodies.size()));
      int at = random.nextInt(Math.max(1, words.size() - 2));
      String first = words.get(at);
      String second = words.get(Math.min(at + 1, words.size() - 1));
      String third = words.get(Math.min(at + 2, words.size() - 1));
      texts.add(
          sloppy
              ? "\"" + first + " " + third + "\"~" + (1 + i % 5)
              : switch (i % 4) {
                case 0 -> first;
                case 1 -> first + " " + second + " " + third;
                case 2 -> "+" + first + " +" + third;
                default -> "\"" + first + " " + second + "\"";
              });
    }
    return new Queries(Doc.BODY, texts);
  }
}
