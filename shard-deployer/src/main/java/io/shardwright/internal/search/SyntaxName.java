package io.shardwright.internal.search;

import io.shardwright.queryparser.Syntax;

/** The query syntaxes that a user can name. */
public enum SyntaxName {
  CLASSIC,
  SURROUND,
  XML,
  PLAIN;

  /** Returns the syntax. With literal phrases, the classic one has no patterns between quotes. */
  public Syntax syntax(boolean literalPhrases) {
    return switch (this) {
      case CLASSIC -> literalPhrases ? Syntax.classicWithLiteralPhrases() : Syntax.classic();
      case SURROUND -> Syntax.surround();
      case XML -> Syntax.xml();
      case PLAIN -> Syntax.plain();
    };
  }
}
