package io.shardwright.mapreduce.internal.input.format.markup;

import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.IOException;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** What a reader sees of a web page: no tags, scripts or styles. */
public final class HtmlText {
  private HtmlText() {}

  /**
   * Adds {@code title} and {@code body}. The title falls back on the first heading, then on a name.
   */
  public static void addTo(InputRecord record, String html, String name, InputOptions options) {
    // The page becomes a tree, so its tags bound the memory.
    long tags = html.chars().filter(character -> character == '<').count();
    if (tags > options.maxValues() / 2) {
      throw new BadRecordException(
          "the page has " + tags + " tags, more than half of --max-values; raise that");
    }
    Document page;
    try {
      page = LibraryCalls.call(() -> Jsoup.parse(html));
    } catch (IOException e) {
      throw new BadRecordException("the page cannot be parsed: " + BadRecordException.describe(e));
    }
    String title = page.title();
    if (title.isEmpty()) {
      Element heading = page.selectFirst("h1");
      title = heading != null && heading.hasText() ? heading.text() : name;
    }
    record.addText("title", title);
    page.select("template").remove();
    record.add("body").setString(page.body().text());
  }
}
