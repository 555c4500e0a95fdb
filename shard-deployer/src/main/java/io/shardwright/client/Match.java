package io.shardwright.client;

import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.highlight.Snippet;
import io.shardwright.schema.Document;
import io.shardwright.search.scoring.Explanation;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One hit of a search. */
public final class Match {
  private final SearchResult.FetchedHit entry;

  Match(SearchResult.FetchedHit entry) {
    this.entry = entry;
  }

  /** Returns the document's id. */
  public String id() {
    return entry.id();
  }

  /** Returns its score, which is the same however the index is spread. */
  public float score() {
    return entry.score();
  }

  /** Returns its stored fields. */
  public Document fields() {
    return entry.fields();
  }

  /** Returns the snippets of each field that has any, if {@code highlight} was asked for. */
  public Map<String, List<Snippet>> highlights() {
    return entry.highlights() == null ? Map.of() : Collections.unmodifiableMap(entry.highlights());
  }

  /** Returns how it got its score, if {@code explain} was asked for. */
  public Optional<Explanation> explanation() {
    return Optional.ofNullable(entry.explanation());
  }

  @Override
  public String toString() {
    return id() + " (" + score() + ")";
  }
}
