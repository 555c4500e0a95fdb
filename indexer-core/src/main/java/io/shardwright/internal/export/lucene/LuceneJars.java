package io.shardwright.internal.export.lucene;

import java.util.Optional;

/** Tells whether Lucene is on the class path. */
public final class LuceneJars {
  private LuceneJars() {}

  /** Returns a clause that names what to add, if Lucene's index classes are missing. */
  public static Optional<String> missingForIndexes() {
    return has("org.apache.lucene.codecs.lucene912.Lucene912Codec")
        ? Optional.empty()
        : Optional.of(needs("lucene-core"));
  }

  /** Returns a clause that names what to add, if Lucene's language analyzers are missing. */
  static Optional<String> missingForLanguages() {
    if (!has("org.apache.lucene.analysis.Analyzer")) {
      return Optional.of(needs("lucene-core and lucene-analysis-common"));
    }
    return has("org.apache.lucene.analysis.de.GermanAnalyzer")
        ? Optional.empty()
        : Optional.of(needs("lucene-analysis-common"));
  }

  private static String needs(String jars) {
    return "it needs " + jars + " 9.12 on the class path";
  }

  private static boolean has(String className) {
    try {
      Class.forName(className, false, LuceneJars.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
