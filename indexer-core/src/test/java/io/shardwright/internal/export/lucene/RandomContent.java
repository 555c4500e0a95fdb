package io.shardwright.internal.export.lucene;

import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SortKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A seeded schema with every type and setting, and documents for it. */
final class RandomContent {
  private static final List<String> ANALYZERS =
      List.of("standard", "english", "whitespace", "simple", "german", "cjk");
  private static final List<String> WORDS =
      List.of("the", "The", "Häuser", "und", "runners", "wi-fi", "東京都庁", "😀", "it's", "3.14");

  private final Random random;
  private final Schema schema;

  RandomContent(long seed) {
    random = new Random(seed);
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < 14; i++) {
      FieldType type = i < 7 ? FieldType.values()[i] : pick(List.of(FieldType.values()));
      String name = pick(List.of("a", "Z", "é f", "😀", "\uFB01")) + i;
      boolean indexed = random.nextInt(6) > 0;
      Field field =
          type == FieldType.TEXT ? Field.text(name, pick(ANALYZERS)) : Field.of(name, type);
      fields.add(
          field
              .withIndexed(indexed)
              .withStored(!indexed || random.nextInt(4) > 0)
              .withMultiValued(random.nextBoolean())
              .withTermVectors(indexed && type == FieldType.TEXT && random.nextBoolean()));
    }
    schema = Schema.of("id", fields);
  }

  Schema schema() {
    return schema;
  }

  Random random() {
    return random;
  }

  /** Returns a document. Some fields are nearly always there, and some hardly ever. */
  Document document(String id) {
    Document.Builder document = Document.builder().add("id", id);
    for (Field field : schema.fields().subList(1, schema.fields().size())) {
      int rarity = List.of(1, 1, 2, 300).get(field.name().hashCode() & 3);
      if (random.nextInt(rarity) == 0) {
        for (int left = field.multiValued() ? 1 + random.nextInt(3) : 1; left > 0; left--) {
          document.add(field.name(), value(field.type()));
        }
      }
    }
    return document.build();
  }

  private Object value(FieldType type) {
    long number = random.nextBoolean() ? random.nextInt(5) - 2 : random.nextLong();
    return switch (type) {
      case TEXT -> text(random.nextInt(random.nextInt(20) == 0 ? 300 : 12));
      case KEYWORD -> random.nextBoolean() ? text(random.nextInt(2)) : "k" + number;
      case LONG -> (Object) number;
      case DOUBLE ->
          (Object)
              (random.nextInt(30) == 0
                  ? pick(List.of(-0.0, Double.NaN, Double.NEGATIVE_INFINITY))
                  : number / 4.0);
      case DATE -> Instant.ofEpochMilli(number >> 20);
      case BOOLEAN -> (Object) (number > 0);
      case BINARY -> Arrays.copyOf(SortKeys.toTerm(number), random.nextInt(9));
    };
  }

  private String text(int words) {
    return Stream.generate(
            () -> random.nextBoolean() ? pick(WORDS) : "w" + 500 / (1 + random.nextInt(500)))
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
