package io.shardwright.internal.chain;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The named analyzers that are short for a chain. */
public final class Aliases {
  private static final Map<String, String> SPECS =
      Map.of(
          "standard", "words | lowercase",
          "english", "words | possessive | lowercase | stop | porter",
          "folding", "words | nfkc | lowercase | fold",
          "simple", "letters | lowercase",
          "stop", "letters | lowercase | stop");

  private Aliases() {}

  /** Returns what the name of a first step stands for, if it is an alias. */
  public static Optional<List<ChainStep>> steps(String name) {
    return Optional.ofNullable(SPECS.get(name)).map(ChainParser::parse);
  }
}
