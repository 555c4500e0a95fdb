package io.shardwright.internal.export.solr;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.analysis.Token;
import io.shardwright.internal.analysis.chain.ChainParser;
import io.shardwright.internal.analysis.chain.ChainStep;
import io.shardwright.internal.analysis.chain.Language;
import io.shardwright.internal.export.lucene.LuceneLanguages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** One of our analyzers as a text field type of Solr's. */
final class SolrAnalyzer {
  private static final int VALUE_GAP = 100;
  private static final Set<String> NORMALIZING_STEPS = Set.of("fold", "nfc", "nfkc");

  /** A line of a word list is trimmed, and cannot be empty. */
  private static final Pattern FITS_A_LINE =
      Pattern.compile("[^\\x00-\\x20]([^\\r\\n]*[^\\x00-\\x20])?");

  private final String name;
  private final List<ChainStep> steps = new ArrayList<>();
  private final List<ConfigElement> charFilters = new ArrayList<>();
  private final List<ConfigElement> index = new ArrayList<>();
  private final List<ConfigElement> query = new ArrayList<>();
  private final Map<String, String> files = new LinkedHashMap<>();
  private final Set<String> differences = new LinkedHashSet<>();

  /** Translates a specification. The name is the field type's, and starts its files' names. */
  SolrAnalyzer(String name, String spec) {
    this.name = name;
    List<ChainStep> written = ChainParser.parse(spec);
    steps.addAll(ChainParser.expandAlias(written.get(0).name()).orElse(written.subList(0, 1)));
    steps.addAll(written.subList(1, written.size()));
    start(steps.get(0).name());
    for (int at = 1; at < steps.size(); at++) {
      append(at);
    }
    addCharMappings();
  }

  String name() {
    return name;
  }

  ConfigElement fieldType() {
    return new ConfigElement("fieldType", name)
        .with("class", "solr.TextField")
        .with("positionIncrementGap", VALUE_GAP)
        .containing(
            index.equals(query)
                ? List.of(analyzer(index))
                : List.of(
                    analyzer(index).with("type", "index"), analyzer(query).with("type", "query")));
  }

  /** Returns the word lists, by the names of their files. */
  Map<String, String> files() {
    return files;
  }

  /** Returns a clause for each way in which Solr will analyse text differently. */
  Set<String> differences() {
    return differences;
  }

  private ConfigElement analyzer(List<ConfigElement> chain) {
    return new ConfigElement("analyzer").containing(charFilters).containing(chain);
  }

  private void start(String first) {
    Optional<Language> language = Language.named(first);
    String tokenizer =
        switch (first) {
          case "letters" -> "letter";
          case "whitespace", "keyword", "thai" -> first;
          default -> "standard";
        };
    add(new ConfigElement("tokenizer", tokenizer));
    if (first.equals("persian")) {
      charFilters.add(new ConfigElement("charFilter", first));
    } else if (first.equals("class")) {
      noteClass();
    }
    language.ifPresent(
        known -> LanguageChains.filters(known).forEach(step -> add(languageFilter(known, step))));
  }

  private ConfigElement languageFilter(Language language, ChainStep step) {
    ConfigElement filter = filter(step.name());
    List<String> words = step.arguments();
    return switch (step.name()) {
      case "stop" ->
          words.isEmpty()
              ? stop(LuceneLanguages.stopWords(language))
              : stop(words).with("ignoreCase", true);
      case "elision" -> filter.with("articles", file("articles", words)).with("ignoreCase", true);
      case "stemmerOverride" -> filter.with("dictionary", file("stems", words));
      case "snowballPorter" -> filter.with("language", language.title());
      default -> filter;
    };
  }

  private void append(int at) {
    ChainStep step = steps.get(at);
    switch (step.name()) {
      case "lowercase" -> add(filter("lowercase"));
      case "possessive" -> add(filter("englishPossessive"));
      case "porter" -> add(filter("porterStem"));
      case "stop" -> add(stop(stopTerms(step, upTo(at).forQueries())));
      case "synonyms" -> addSynonyms(at);
      case "edge-ngram" -> {
        // Solr's truncate filter counts chars, and would cut a code point in two.
        add(
            filter("patternReplace")
                .with("pattern", "(?s)^(.{" + step.arguments().get(1) + "}).+")
                .with("replacement", "$1"));
        index.add(grams("edgeNGram", step.arguments().get(0), step.arguments().get(1)));
      }
      case "ngram" -> {
        index.add(grams("nGram", step.arguments().get(0), step.arguments().get(1)));
        query.add(grams("nGram", step.arguments().get(1), step.arguments().get(1)));
        differences.add(
            "Solr puts all n-grams of a word at one position, so phrases match differently");
      }
      case "class" -> noteClass();
      case "fold", "nfc", "nfkc" -> {}
      default -> throw new IllegalStateException("No translation for " + step.name());
    }
  }

  private void addSynonyms(int at) {
    Analyzer before = upTo(at).forQueries();
    Analyzer after = upTo(at + 1);
    List<String> indexRules = SynonymRules.of(steps.get(at), before, after);
    index.add(synonyms(indexRules));
    index.add(filter("flattenGraph"));
    query.add(synonyms(SynonymRules.of(steps.get(at), before, after.forQueries())));
    if (indexRules.stream().anyMatch(rule -> rule.contains(SynonymRules.FILLER))) {
      add(stop(List.of(SynonymRules.FILLER)));
    }
    if (startsWithLanguage()
        || steps.subList(1, at).stream().anyMatch(step -> step.name().equals("stop"))) {
      differences.add(
          "Solr closes the gaps of stop words at a synonym, so phrases there match differently");
    }
  }

  private ConfigElement synonyms(List<String> rules) {
    ConfigElement filter = filter("synonymGraph").with("synonyms", file("synonyms", rules));
    return steps.get(0).name().equals("keyword")
        ? filter.with("tokenizerFactory", "solr.KeywordTokenizerFactory")
        : filter;
  }

  /** One char filter does the work of all normalizing steps. */
  private void addCharMappings() {
    int end = steps.size();
    while (end > 0 && !NORMALIZING_STEPS.contains(steps.get(end - 1).name())) {
      end--;
    }
    if (end == 0) {
      return;
    }
    List<ChainStep> earlier = steps.subList(1, end);
    List<String> normalizing =
        earlier.stream()
            .map(ChainStep::name)
            .filter(step -> NORMALIZING_STEPS.contains(step) || step.equals("lowercase"))
            .toList();
    String first = steps.get(0).name();
    boolean ownWords = Set.of("letters", "whitespace", "keyword").contains(first);
    List<String> rules =
        CharMappings.of(
            Analyzers.named(ownWords ? first : "words"),
            Analyzers.named("keyword | " + String.join(" | ", normalizing)));
    charFilters.add(
        new ConfigElement("charFilter", "mapping").with("mapping", file("spelling", rules)));
    if (normalizing.size() < earlier.size() || startsWithLanguage()) {
      differences.add(
          "Solr folds and normalises before all other steps, so accented words may give other terms");
    }
  }

  private boolean startsWithLanguage() {
    return Language.named(steps.get(0).name()).isPresent();
  }

  private void noteClass() {
    differences.add(
        "Solr cannot run a class(...) step; put its equivalent into the field type " + name);
  }

  /** Returns the analyzer of the steps before one. */
  private Analyzer upTo(int end) {
    // A user's class may be absent here, and Solr does not run it either.
    List<String> known = new ArrayList<>();
    for (ChainStep step : steps.subList(0, end)) {
      if (!step.name().equals("class")) {
        known.add(step.toString());
      } else if (known.isEmpty()) {
        known.add("words");
      }
    }
    return Analyzers.named(String.join(" | ", known));
  }

  private static List<String> stopTerms(ChainStep step, Analyzer earlier) {
    List<String> words =
        step.arguments().isEmpty() ? LuceneLanguages.englishStopWords() : step.arguments();
    return words.stream()
        .map(
            word -> {
              List<Token> tokens = earlier.tokens(word);
              return tokens.size() == 1 ? tokens.get(0).term() : earlier.normalize(word);
            })
        .toList();
  }

  private ConfigElement stop(List<String> words) {
    return filter("stop").with("words", file("stop", words));
  }

  private static ConfigElement grams(String filter, String shortest, String longest) {
    return filter(filter)
        .with("minGramSize", shortest)
        .with("maxGramSize", longest)
        .with("preserveOriginal", true);
  }

  private static ConfigElement filter(String name) {
    return new ConfigElement("filter", name);
  }

  private void add(ConfigElement part) {
    index.add(part);
    query.add(part);
  }

  /** Adds a file and returns its name. A space keeps a line from passing for a comment. */
  private String file(String kind, List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      if (FITS_A_LINE.matcher(line).matches()) {
        text.append(line.startsWith("#") ? " " : "").append(line).append('\n');
      } else if (!line.isEmpty()) {
        differences.add("Solr's word lists cannot hold a line break, or a space at a word's end");
      }
    }
    String file = name + "-" + (files.size() + 1) + "-" + kind + ".txt";
    files.put(file, text.toString());
    return file;
  }
}
