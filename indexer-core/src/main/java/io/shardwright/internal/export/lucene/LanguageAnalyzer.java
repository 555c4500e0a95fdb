package io.shardwright.internal.export.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.analysis.TermBuffer;
import io.shardwright.analysis.TokenSink;
import io.shardwright.analysis.WordAnalyzer;
import io.shardwright.internal.analysis.chain.Language;
import io.shardwright.internal.analysis.unicode.CodePoints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;

/** One of Lucene's analyzers as one of ours. */
final class LanguageAnalyzer implements Analyzer {
  /** The others split text as {@code words} does, and make at most one term of each word. */
  private static final Set<Language> OWN_SPLITTING =
      Set.of(Language.CJK, Language.PERSIAN, Language.THAI);

  private static final String IN_MEMORY = "Lucene could not read a string";

  private final org.apache.lucene.analysis.Analyzer lucene;

  private LanguageAnalyzer(org.apache.lucene.analysis.Analyzer lucene) {
    this.lucene = lucene;
  }

  /** Where it can, it returns a {@link WordAnalyzer}, so that Lucene sees each word only once. */
  static Analyzer of(Language language) {
    LanguageAnalyzer whole;
    try {
      whole = new LanguageAnalyzer(classOf(language).getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw unusable(language, e);
    }
    if (OWN_SPLITTING.contains(language)) {
      return whole;
    }
    return new WordAnalyzer(
        ((WordAnalyzer) Analyzers.named("words")).tokenizer(),
        whole::filter,
        term -> {
          term.set(whole.normalize(term.toString()));
          return true;
        });
  }

  static List<String> stopWords(Language language) {
    try {
      return sorted((CharArraySet) classOf(language).getMethod("getDefaultStopSet").invoke(null));
    } catch (ReflectiveOperationException e) {
      throw unusable(language, e);
    }
  }

  static List<String> englishStopWords() {
    return sorted(EnglishAnalyzer.getDefaultStopSet());
  }

  @Override
  public void analyze(byte[] text, int from, int to, TokenSink sink) {
    ByteOffsets offsets = new ByteOffsets(text, from);
    try (TokenStream stream = lucene.tokenStream("", new String(text, from, to - from, UTF_8))) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
      OffsetAttribute place = stream.addAttribute(OffsetAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        BytesRef bytes = term.getBytesRef();
        sink.token(
            bytes.bytes,
            bytes.offset,
            bytes.length,
            step.getPositionIncrement(),
            offsets.of(place.startOffset()),
            offsets.of(place.endOffset()));
      }
      stream.end();
      sink.end(step.getPositionIncrement());
    } catch (IOException e) {
      throw new UncheckedIOException(IN_MEMORY, e);
    }
  }

  @Override
  public String normalize(String fragment) {
    return lucene.normalize("", fragment).utf8ToString();
  }

  /** Split again, a word is that one word, so only the analyzer's filters have an effect. */
  private boolean filter(TermBuffer word) {
    try (TokenStream stream = lucene.tokenStream("", word.toString())) {
      stream.reset();
      boolean kept = stream.incrementToken();
      if (kept) {
        BytesRef term = stream.getAttribute(TermToBytesRefAttribute.class).getBytesRef();
        word.set(term.bytes, term.offset, term.length);
      }
      stream.end();
      return kept;
    } catch (IOException e) {
      throw new UncheckedIOException(IN_MEMORY, e);
    }
  }

  /** The package's name is not spelled out, since the job jar relocates it. */
  private static Class<? extends org.apache.lucene.analysis.Analyzer> classOf(Language language)
      throws ClassNotFoundException {
    return Class.forName(TokenStream.class.getPackageName() + "." + language.analyzerClass())
        .asSubclass(org.apache.lucene.analysis.Analyzer.class);
  }

  private static List<String> sorted(CharArraySet words) {
    return words.stream().map(word -> new String((char[]) word)).sorted().toList();
  }

  private static IllegalArgumentException unusable(Language language, Exception cause) {
    return new IllegalArgumentException(
        "the Lucene on the class path has no " + language.analyzerClass() + " as 9.12 has", cause);
  }

  /** Turns char offsets into byte offsets. Each is near the one before. */
  private static final class ByteOffsets {
    private final byte[] text;
    private final int from;
    private int bytes;
    private int chars;

    ByteOffsets(byte[] text, int from) {
      this.text = text;
      this.from = from;
    }

    int of(int charOffset) {
      while (chars > charOffset) {
        chars -= CodePoints.charsStartedBy(text[from + --bytes]);
      }
      while (chars < charOffset) {
        chars += CodePoints.charsStartedBy(text[from + bytes]);
        bytes += CodePoints.width(text[from + bytes]);
      }
      return bytes;
    }
  }
}
