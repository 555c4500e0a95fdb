package io.shardwright.queryparser;

/** Seeded queries in the classic syntax. */
final class ClassicStrings {
  private final RandomWords dice;
  private final boolean loose;

  /** Only loose queries have slop and fuzzy words, whose scores Lucene may compute otherwise. */
  ClassicStrings(RandomWords dice, boolean loose) {
    this.dice = dice;
    this.loose = loose;
  }

  String query(int depth) {
    StringBuilder text = new StringBuilder(clause(depth));
    for (int more = dice.below(5); more > 0; more--) {
      text.append(
          dice.oneIn(3) ? dice.pick(" AND ", " OR ", " && ", " || ") : dice.pick(" ", "\t"));
      text.append(clause(depth));
    }
    return text.toString();
  }

  private String clause(int depth) {
    String mark = dice.oneIn(4) ? dice.pick("+", "+", "-", "!", "NOT ") : "";
    if (dice.oneIn(40)) {
      return dice.pick("*:*", "- ", "+ ", "! ", "tag:" + dice.noun(), "tag:\"big cat\"", "tag:c*");
    }
    String field = dice.oneIn(5) ? dice.pick("title:", "body:", "raw:", "title : ") : "";
    String boost = dice.oneIn(8) ? dice.pick("^2", "^0.5", " ^3.25") : "";
    return mark + field + operand(depth) + boost;
  }

  private String operand(int depth) {
    return switch (dice.below(20)) {
      case 0, 1, 2 -> depth == 0 ? dice.word() : "(" + query(depth - 1) + ")";
      case 3, 4 ->
          "\""
              + dice.several(0, 3, " ", dice::word)
              + "\""
              + (loose ? dice.pick("", "~", "~1", "~3.5") : "");
      case 5 -> dice.pick("ca*", "Do*", "?o?", "*o*", "c*T", "f\\ox*", "wi\\-*", "*");
      case 6 -> dice.noun() + (loose ? dice.pick("~", "~1", "~0", "~0.6", "~7") : "");
      case 7 -> dice.pick("/[cd].*/", "/CA.?T/", "/f(ox|ish)/", "/\\w{3}/", "/a\\/b|dog/");
      case 8 ->
          dice.pick("[", "{")
              + dice.pick("*", "Cat", "\"dog\"", "b")
              + " TO "
              + dice.pick("*", "dog", "FOX", "TO")
              + dice.pick("]", "}");
      case 9 -> dice.pick("cat\\ dog", "\\u0063at", "\\(fox\\)", "\\AND", "dog\\*", "\\-bird");
      default -> dice.word();
    };
  }
}
