package io.shardwright.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Checks searches that skip against one that scores every match. */
final class ExhaustiveSearch {
  private ExhaustiveSearch() {}

  static List<Hit> hits(IndexSearcher searcher, Query query) throws IOException {
    List<Hit> all = new ArrayList<>();
    searcher.search(query, (index, segment) -> (doc, score) -> all.add(new Hit(index, doc, score)));
    return all;
  }

  /** Asserts that the first two pages have the same documents and the same bits of score. */
  static void assertSamePages(IndexSearcher searcher, Query query, int k, String description)
      throws IOException {
    List<Hit> all = hits(searcher, query);
    all.sort(Comparator.comparing(Hit::score).reversed());
    List<Hit> pages = new ArrayList<>(searcher.search(query, k));
    if (!pages.isEmpty()) {
      pages.addAll(searcher.searchAfter(pages.get(pages.size() - 1), query, k));
    }
    assertThat(pages)
        .as("%s: %s", description, query)
        .isEqualTo(all.subList(0, Math.min(2 * k, all.size())));
    assertThat(searcher.count(query))
        .as("%s: count of %s", description, query)
        .isEqualTo(all.size());
  }
}
