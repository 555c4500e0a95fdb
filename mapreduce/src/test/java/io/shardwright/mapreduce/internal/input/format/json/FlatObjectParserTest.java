package io.shardwright.mapreduce.internal.input.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.mapreduce.internal.input.io.ByteWindow;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class FlatObjectParserTest {
  private static final String[] TEXT = {
    "word ",
    "a longer run of plain text",
    "\\n",
    "\\t",
    "\\\"",
    "\\\\",
    "\\/",
    "\\b\\f\\r",
    "\\u00e9",
    "\\u20AC",
    "\\u0000",
    "\\ud83d\\ude00",
    "é",
    "€",
    "😀",
    "\u007f"
  };
  private static final String[] ODD = {
    "true", "false", "null", "0", "-0", "-0.0", "1e5", "01", "1.", "-", "nullx", "[1]"
  };

  @Test
  void agreesWithJacksonOrGivesUp() {
    InputOptions options = InputOptions.DEFAULTS;
    FlatObjectParser flat = new FlatObjectParser(options);
    JsonObjectParser general = new JsonObjectParser(options);
    InputRecord expected = new InputRecord(options);
    DocumentBuffer actual = new DocumentBuffer();
    int taken = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed * 7919L);
      byte[] line = object(random).getBytes(UTF_8);
      if (seed % 2 == 1) {
        line[1 + random.nextInt(line.length - 1)] = (byte) random.nextInt(256);
      }
      int length = seed % 10 == 0 ? 1 + random.nextInt(line.length) : line.length;
      byte[] padded = Arrays.copyOf(Arrays.copyOf(line, length), length + ByteWindow.SLACK);
      actual.clear();
      int end = flat.parse(padded, 0, length, actual);
      if (end != FlatObjectParser.UNSUPPORTED) {
        taken++;
        expected.start(0, 0);
        try {
          general.parse(padded, 0, end, expected);
        } catch (BadRecordException e) {
          throw new AssertionError("seed " + seed, e);
        }
        assertThat(UTF_8.encode(UTF_8.decode(ByteBuffer.wrap(padded, 0, end))))
            .as("seed %d", seed)
            .isEqualTo(ByteBuffer.wrap(padded, 0, end));
        assertThat(actual.toDocument())
            .as("seed %d", seed)
            .isEqualTo(expected.document().toDocument());
      }
    }
    assertThat(taken).isGreaterThan(5_000);
  }

  private static String object(Random random) {
    List<String> members = new ArrayList<>();
    for (int i = random.nextInt(4); i >= 0; i--) {
      members.add(
          "\"k" + text(random, 1) + "\"" + (random.nextBoolean() ? ":" : " : ") + value(random));
    }
    return "{" + String.join(random.nextBoolean() ? "," : ",\t", members) + "}";
  }

  private static String value(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> ODD[random.nextInt(ODD.length)];
      case 1 -> Long.toString(random.nextLong() >> random.nextInt(64));
      case 2 ->
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(17))
              .toPlainString();
      default -> "\"" + text(random, 12) + "\"";
    };
  }

  private static String text(Random random, int parts) {
    return random
        .ints(random.nextInt(parts + 1), 0, TEXT.length)
        .mapToObj(i -> TEXT[i])
        .collect(Collectors.joining());
  }
}
