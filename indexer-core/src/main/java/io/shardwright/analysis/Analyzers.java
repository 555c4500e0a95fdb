package io.shardwright.analysis;

import io.shardwright.internal.analysis.chain.ChainParser;
import io.shardwright.internal.analysis.chain.ChainStep;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes analyzers from the specifications that schemas hold.
 *
 * <table>
 *   <caption>The analyzers that have a name</caption>
 *   <tr><th>Name<th>The same as
 *   <tr><td>standard<td>{@code words | lowercase}
 *   <tr><td>english<td>{@code words | possessive | lowercase | stop | porter}
 *   <tr><td>folding<td>{@code words | nfkc | lowercase | fold}
 *   <tr><td>simple<td>{@code letters | lowercase}
 *   <tr><td>stop<td>{@code letters | lowercase | stop}
 *   <tr><td>whitespace<td>what stands between spaces, unchanged
 *   <tr><td>keyword<td>the whole text, unchanged
 * </table>
 *
 * <p>Lucene's language analyzers go by their language, such as {@code german} or {@code cjk}, and
 * need lucene-core and lucene-analysis-common on the class path. {@link AnalyzerChain} describes
 * the steps.
 */
public final class Analyzers {
  private static final int MAX_QUOTE_LENGTH = 80;
  private static final Map<String, CacheEntry> CACHE = new ConcurrentHashMap<>();

  /** The loader is that of the classes that the specification names, if it names any. */
  private record CacheEntry(Analyzer analyzer, @Nullable ClassLoader loader) {}

  private Analyzers() {}

  /**
   * Returns the analyzer that a specification describes. A class that it names is looked up by the
   * thread's context class loader. Analyzers are cached, so the call is cheap.
   *
   * @throws IllegalArgumentException if it is not valid; the message says what would be
   */
  public static Analyzer named(String spec) {
    CacheEntry entry = CACHE.get(spec);
    if (entry == null || (entry.loader() != null && !entry.loader().equals(UserClasses.loader()))) {
      // Not computeIfAbsent: the constructor of a user's class may well call this method.
      entry = make(spec);
      CACHE.put(spec, entry);
    }
    return entry.analyzer();
  }

  private static CacheEntry make(String spec) {
    try {
      List<ChainStep> steps = ChainParser.parse(spec);
      boolean namesClass = steps.stream().anyMatch(step -> step.name().equals(UserClasses.STEP));
      return new CacheEntry(
          AnalyzerFactory.assemble(steps), namesClass ? UserClasses.loader() : null);
    } catch (IllegalArgumentException e) {
      String quote =
          spec.length() > MAX_QUOTE_LENGTH ? spec.substring(0, MAX_QUOTE_LENGTH) + "..." : spec;
      throw new IllegalArgumentException(
          "Cannot use the analyzer '" + quote + "': " + e.getMessage(), e.getCause());
    }
  }
}
