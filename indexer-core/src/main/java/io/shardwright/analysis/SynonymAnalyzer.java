package io.shardwright.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Replaces phrases by their synonyms. The first words of all synonyms share a position, as do the
 * second words, and so on.
 *
 * <p>A match takes as many positions as its longest synonym. So "tv set" and "television" leave the
 * same tokens, and phrases that go on after them match either. A query keeps its own words if they
 * are among the synonyms, since the index holds the others beside them.
 */
record SynonymAnalyzer(Analyzer source, SynonymMap synonyms, boolean query) implements Analyzer {
  private record Word(String term, int increment, int start, int end) {}

  @Override
  public void analyze(byte[] text, int from, int to, TokenSink sink) {
    source.analyze(text, from, to, new Matcher(sink));
  }

  @Override
  public Analyzer forQueries() {
    return new SynonymAnalyzer(source.forQueries(), synonyms, true);
  }

  @Override
  public String normalize(String fragment) {
    return source.normalize(fragment);
  }

  /** Holds back as many words as the longest rule has. */
  private final class Matcher implements TokenSink {
    private final TokenSink sink;
    private final List<Word> waiting = new ArrayList<>();
    private int pendingIncrement;

    Matcher(TokenSink sink) {
      this.sink = sink;
    }

    @Override
    public void token(byte[] term, int offset, int length, int increment, int start, int end) {
      waiting.add(new Word(new String(term, offset, length, UTF_8), increment, start, end));
      if (waiting.size() >= synonyms.longest()) {
        release();
      }
    }

    @Override
    public void end(int skippedPositions) {
      while (!waiting.isEmpty()) {
        release();
      }
      sink.end(pendingIncrement + skippedPositions);
    }

    /** Hands on the longest match that starts at the first word, or else that word. */
    private void release() {
      Word first = waiting.get(0);
      List<String> phrase = new ArrayList<>();
      SynonymMap.Node node = synonyms.root();
      SynonymMap.Node match = null;
      int words = 1;
      int positions = 1;
      for (int i = 0; i < waiting.size() && node != null; i++) {
        Word word = waiting.get(i);
        int step = i == 0 ? 1 : word.increment();
        for (int left = step; left > 0 && node != null; left--) {
          String term = left == 1 ? word.term() : SynonymMap.GAP;
          phrase.add(term);
          node = node.next(term);
        }
        if (step > 0 && node != null && !node.replacements().isEmpty()) {
          match = node;
          words = i + 1;
          positions = phrase.size();
        }
      }
      pendingIncrement += first.increment();
      int end = waiting.get(words - 1).end();
      if (match == null) {
        write(first.term(), first.start(), end);
      } else {
        replace(phrase.subList(0, positions), match, first.start(), end);
      }
      waiting.subList(0, words).clear();
    }

    private void replace(List<String> phrase, SynonymMap.Node match, int start, int end) {
      Set<List<String>> all = match.replacements();
      Set<List<String>> chosen = query && all.contains(phrase) ? Set.of(phrase) : all;
      for (int place = 0; place < match.width(); place++) {
        pendingIncrement += place == 0 ? 0 : 1;
        Set<String> written = new HashSet<>(Set.of(SynonymMap.GAP));
        for (List<String> replacement : chosen) {
          if (place < replacement.size() && written.add(replacement.get(place))) {
            write(replacement.get(place), start, end);
          }
        }
      }
    }

    private void write(String term, int start, int end) {
      byte[] utf8 = term.getBytes(UTF_8);
      sink.token(utf8, 0, utf8.length, pendingIncrement, start, end);
      pendingIncrement = 0;
    }
  }
}
