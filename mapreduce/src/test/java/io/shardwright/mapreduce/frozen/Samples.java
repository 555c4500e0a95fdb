package io.shardwright.mapreduce.frozen;

import io.shardwright.internal.util.json.Json;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a frozen set is made of: documents that reach every branch of the format, and questions. */
final class Samples {
  static final Schema SCHEMA =
      Schema.of(
          "id",
          Field.text("title", "english").withTermVectors(true),
          Field.text("body", "standard").withMultiValued(true),
          Field.text("note", "standard | synonyms(\"tv, television set\") | edge-ngram(2, 4)"),
          Field.of("tags", FieldType.KEYWORD).withMultiValued(true),
          Field.of("year", FieldType.LONG),
          Field.of("serial", FieldType.LONG).withStored(false),
          Field.of("price", FieldType.DOUBLE),
          Field.of("time", FieldType.DATE),
          Field.of("sold", FieldType.BOOLEAN),
          Field.of("hash", FieldType.BINARY).withIndexed(true),
          Field.of("remark", FieldType.KEYWORD).withIndexed(false),
          Field.of("absent", FieldType.LONG));

  /** With no schema: every kind of stored value, a field of mixed kinds, and a reject. */
  static final List<String> NOTES =
      List.of(
          "{'id':'a','text':'White whale','n':9223372036854775807,'mixed':1,'on':true}",
          "{'id':'b','text':['Grey seal'],'x':0.1,'mixed':'one','place':{'name':'Kiel'}}",
          "{'id':'tenant!c','text':'白い鯨 🐋 whale','x':12345678901234567890.123456789}",
          "{'id':'d','text':'','n':-1,'x':-2.5e300,'on':false}",
          "{'id':'broken',");

  /** Each is the arguments of a search of an index with {@link #SCHEMA}. */
  static final List<List<String>> SEARCHES =
      List.of(
          List.of("whale", "--similarity", "bm25:k1=0.9,b=0.4"),
          List.of("+sea -ship title:sailing^2 café"),
          List.of("\"sea whale\" \"ship sea\"~2", "--highlight", "--show", "title"),
          List.of("body:(harb* OR whele~1) body:/w1./", "--similarity", "dirichlet"),
          List.of("note:telev"),
          List.of("year:[1850 TO 1900] AND sold:true", "--sort", "price:desc,id"),
          List.of("time:{* TO 1970} price:[-5 TO 5]", "--sort", "serial", "--count-by", "tags"),
          List.of("tags:red hash:\"AP8=\"", "--sort", "tags,time", "--show", "*,_version_"));

  static final List<String> CHAINS =
      List.of(
          "standard",
          "english",
          "folding",
          "simple",
          "stop",
          "whitespace",
          "keyword",
          "words | nfc | lowercase | stop(der, die)",
          "standard | synonyms(\"tv, television set\", \"colour => color\")",
          "standard | edge-ngram(2, 4)",
          "letters | ngram(2, 3)");

  static final String TEXT =
      "The runner's TV: relational ponies, colour wi-fi 3.14 x@y.org Die Straße Café Cafe\u0301 ﬁn"
          + " ΟΔΟΣ İz Книги 東京の鯨 カタカナ 한국어 ภาษาไทย الكتاب ספרים किताबें 👩‍🚀 Häuser l’été niños";

  private static final List<String> WORDS =
      List.of("sea", "whale", "ship", "the", "harbour", "sailing", "Café", "鯨");

  private Samples() {}

  /** Returns a document, which another seed gives other content. */
  static Document document(int number, int seed) {
    Random random = new Random(31L * number + 1_000_003L * seed);
    Document.Builder document = Document.builder().add("id", "d" + number);
    document.add("title", words(random, 1 + random.nextInt(4)));
    String body = words(random, number % 40 == 0 ? 300 : 3 + random.nextInt(20));
    document.addAll("body", number % 9 == 0 ? List.of(body, words(random, 3)) : List.of(body));
    document.addAll("tags", List.of("red", "green", "Blue sky").subList(random.nextInt(3), 3));
    document.add("year", 1800 + random.nextInt(200)).add("serial", random.nextLong());
    document.add("time", Instant.ofEpochSecond(random.nextInt(), number % 3 * 123_456_789));
    if (number % 3 != 0) {
      document.add("price", (random.nextInt(400) - 100) / 4.0).add("sold", random.nextBoolean());
    }
    if (number % 25 == 0) {
      document.add("note", "On tv " + number).add("hash", new byte[] {(byte) number, -1});
      document.add("remark", "Only stored. ".repeat(200));
    }
    return document.build();
  }

  /** Returns lines of input for the documents with the numbers below {@code end}, in steps. */
  static List<String> lines(int first, int end, int step, int seed) {
    List<String> lines = new ArrayList<>();
    for (int number = first; number < end; number += step) {
      Document document = document(number, seed);
      Map<String, Object> json = new LinkedHashMap<>();
      for (String name : document.fieldNames()) {
        List<Object> values = document.values(name).stream().map(Samples::plain).toList();
        json.put(name, document.isList(name) ? values : values.get(0));
      }
      lines.add(Json.compact(json));
    }
    return lines;
  }

  private static Object plain(Object value) {
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    return value instanceof Instant ? value.toString() : value;
  }

  /** A few words are in most documents, and most words in few. */
  private static String words(Random random, int count) {
    return IntStream.range(0, count)
        .map(i -> (int) Math.pow(400, Math.pow(random.nextDouble(), 2)) - 1)
        .mapToObj(rank -> rank < WORDS.size() ? WORDS.get(rank) : "w" + rank)
        .collect(Collectors.joining(" "));
  }
}
