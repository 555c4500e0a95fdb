package io.shardwright.mapreduce.internal.document.coerce;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.mapreduce.internal.document.coerce.Notation.DateOrder;
import io.shardwright.mapreduce.internal.document.coerce.Notation.DecimalSeparator;
import io.shardwright.mapreduce.internal.document.coerce.Notation.EpochUnit;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.InvalidDocumentException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoercerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          LONG    | 007                             | 7
          LONG    | " -12 "                         | -12
          LONG    | +5                              | 5
          LONG    | 9223372036854775807             | 9223372036854775807
          LONG    | -9223372036854775808            | -9223372036854775808
          LONG    | 1,234,567                       | 1234567
          LONG    | 1.234.567                       | 1234567
          LONG    | 1 234                           | 1234
          LONG    | 5.0                             | 5
          LONG    | 1e3                             | 1000
          DOUBLE  | 1,5                             | 1.5
          DOUBLE  | 0,123                           | 0.123
          DOUBLE  | 1234,567                        | 1234.567
          DOUBLE  | 1.234                           | 1.234
          DOUBLE  | 1.234,56                        | 1234.56
          DOUBLE  | 1,234.56                        | 1234.56
          DOUBLE  | 1'234.5                         | 1234.5
          DOUBLE  | 1\u00a0234,5                    | 1234.5
          DOUBLE  | \u22122,5                       | -2.5
          DOUBLE  | .5                              | 0.5
          DOUBLE  | 1,5E3                           | 1500.0
          DOUBLE  | 0.12345678901234567890123       | 0.12345678901234567890123
          DOUBLE  | NaN                             | NaN
          DOUBLE  | -Infinity                       | -Infinity
          BOOLEAN | TRUE                            | true
          BOOLEAN | no                              | false
          BOOLEAN | 1                               | true
          DATE    | 2021-03-04                      | 2021-03-04T00:00:00Z
          DATE    | 2021-03-04T05:06:07Z            | 2021-03-04T05:06:07Z
          DATE    | 2021-03-04T05:06:07.123456789Z  | 2021-03-04T05:06:07.123456789Z
          DATE    | 2021-03-04 05:06                | 2021-03-04T05:06:00Z
          DATE    | 2021-03-04T05:06:07+02:00       | 2021-03-04T03:06:07Z
          DATE    | 2021-03-04 05:06:07 -0130       | 2021-03-04T06:36:07Z
          DATE    | 2021/3/4                        | 2021-03-04T00:00:00Z
          DATE    | 20210304                        | 2021-03-04T00:00:00Z
          DATE    | 20210304T050607Z                | 2021-03-04T05:06:07Z
          DATE    | 2021-03                         | 2021-03-01T00:00:00Z
          DATE    | 1969                            | 1969-01-01T00:00:00Z
          DATE    | 4.3.2021                        | 2021-03-04T00:00:00Z
          DATE    | 04.03.2021 05:06:07             | 2021-03-04T05:06:07Z
          DATE    | 25/03/2021                      | 2021-03-25T00:00:00Z
          DATE    | 3/25/2021 5:06 PM               | 2021-03-25T17:06:00Z
          DATE    | 03/03/2021 12:30 am             | 2021-03-03T00:30:00Z
          DATE    | 4 March 2021                    | 2021-03-04T00:00:00Z
          DATE    | Sept. 4th, 2021                 | 2021-09-04T00:00:00Z
          DATE    | 30-APR-1987 12:00:01.500        | 1987-04-30T12:00:01.500Z
          DATE    | Thu, 4 Mar 2021 05:06:07 GMT    | 2021-03-04T05:06:07Z
          DATE    | Thu Mar 04 05:06:07 UTC 2021    | 2021-03-04T05:06:07Z
          DATE    | 1614834367000                   | 2021-03-04T05:06:07Z
          """)
  void readsASpellingThatHasOneMeaning(FieldType type, String text, String expected) {
    assertThat(coerce(Notation.AUTO, type, text)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LONG    | many                  | not a number
          LONG    | -                     | not a number
          LONG    | 1.5                   | not a whole number
          LONG    | 9223372036854775808   | at most 64 bits
          LONG    | 1.000                 | --decimal-separator
          LONG    | 1,000                 | --decimal-separator
          DOUBLE  | 1,234                 | may be 1234 or 1.234
          DOUBLE  | 1,2,3                 | not a number
          DOUBLE  | 12 34                 | not a number
          DOUBLE  | n/a                   | not a number
          LONG    | NaN                   | not a number
          DOUBLE  | .                     | not a number
          DOUBLE  | 1.5f                  | not a number
          BOOLEAN | maybe                 | none of true
          BINARY  | ?                     | Base64
          DATE    | 2021-02-31            | not a date that exists
          DATE    | 2021-02-29T00:00:00Z  | not a date that exists
          DATE    | 2021-03-04T25:00:00Z  | not a date that exists
          DATE    | 31.02.2021            | not a date that exists
          DATE    | 13/13/2021            | not a date that exists
          DATE    | 03/04/2021            | --date-order
          DATE    | 03/04/21              | --date-format
          DATE    | 2021-03-04 05:06 EST  | --date-format
          DATE    | 4 Foo 2021            | --date-format
          DATE    | 1614834367            | --epoch-unit
          DATE    | 44259                 | day number of a spreadsheet
          """)
  void refusesWhatIsWrongOrAmbiguous(FieldType type, String text, String reason) {
    assertThatThrownBy(() -> coerce(Notation.AUTO, type, text))
        .isInstanceOf(InvalidDocumentException.class)
        .hasMessageContainingAll("field 'f'", "'" + text + "'", reason);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    Notation german =
        new Notation(
            DecimalSeparator.COMMA,
            DateOrder.DMY,
            List.of("dd.MM.yy"),
            EpochUnit.SECONDS,
            ZoneId.of("Europe/Berlin"));
    Notation american =
        new Notation(
            DecimalSeparator.POINT,
            DateOrder.MDY,
            List.of(),
            EpochUnit.MILLISECONDS,
            ZoneOffset.UTC);

    assertThat(coerce(german, FieldType.DOUBLE, "1,234")).isEqualTo(1.234);
    assertThat(coerce(german, FieldType.LONG, "1.234")).isEqualTo(1234L);
    assertThat(coerce(german, FieldType.DATE, "03/04/2021")).hasToString("2021-04-02T22:00:00Z");
    assertThat(coerce(german, FieldType.DATE, "03.01.21")).hasToString("2021-01-02T23:00:00Z");
    assertThat(coerce(german, FieldType.DATE, "2021-01-03")).hasToString("2021-01-02T23:00:00Z");
    assertThat(coerce(german, FieldType.DATE, 1.6148343675e9))
        .hasToString("2021-03-04T05:06:07.500Z");
    assertThatThrownBy(() -> coerce(german, FieldType.DOUBLE, "1.5"))
        .hasMessageContaining("under --decimal-separator comma");
    assertThatThrownBy(() -> coerce(german, FieldType.DATE, "31.02.21"))
        .isInstanceOf(InvalidDocumentException.class);
    assertThat(coerce(american, FieldType.DOUBLE, "1,234")).isEqualTo(1234.0);
    assertThat(coerce(american, FieldType.DATE, "03/04/2021")).hasToString("2021-03-04T00:00:00Z");
    assertThat(coerce(american, FieldType.DATE, -1L)).hasToString("1969-12-31T23:59:59.999Z");
  }

  @Test
  void convertsValuesThatAreNotText() {
    assertThat(coerce(Notation.AUTO, FieldType.LONG, 3.0)).isEqualTo(3L);
    assertThat(coerce(Notation.AUTO, FieldType.BOOLEAN, 0L)).isEqualTo(false);
    assertThat(coerce(Notation.AUTO, FieldType.TEXT, "é".getBytes(UTF_8))).isEqualTo("é");
    assertThat(coerce(Notation.AUTO, FieldType.BINARY, "AP8=")).isEqualTo(new byte[] {0, -1});
    assertThatThrownBy(() -> coerce(Notation.AUTO, FieldType.TEXT, new byte[] {-1}))
        .hasMessageContaining("declare it as binary");
    assertThatThrownBy(() -> coerce(Notation.AUTO, FieldType.DATE, 2021L))
        .hasMessageContaining("--epoch-unit");
    assertThatThrownBy(() -> coerce(Notation.AUTO, FieldType.LONG, true))
        .hasMessageContaining("not a number");
  }

  @Test
  void blankTextIsNoNumberButStaysText() {
    Coercer coercer = new Coercer(Notation.AUTO);
    for (FieldType type :
        List.of(FieldType.LONG, FieldType.DOUBLE, FieldType.DATE, FieldType.BOOLEAN)) {
      assertThat(coercer.coerce(value(""), type)).isFalse();
      assertThat(coercer.coerce(value(" "), type)).isFalse();
    }
    assertThat(coercer.coerce(value(""), FieldType.KEYWORD)).isTrue();
  }

  @Test
  void aRefusedNumberLeavesNoClueForTheNext() {
    Coercer coercer = new Coercer(Notation.AUTO);
    assertThatThrownBy(() -> coercer.coerce(value("1,5"), FieldType.LONG))
        .isInstanceOf(InvalidDocumentException.class);

    coercer.coerce(value("7"), FieldType.LONG);

    assertThat(coercer.hint()).isEqualTo(SeparatorHint.NONE);
  }

  /** A leading space sends a value the long way. */
  @Test
  void thePlainPathAgreesWithTheGeneralOne() {
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      long digits = random.nextLong() >> random.nextInt(64);
      String real = BigDecimal.valueOf(digits, random.nextInt(8)).toPlainString();
      String instant =
          Instant.ofEpochSecond(random.nextLong(-60_000_000_000L, 250_000_000_000L)).toString();
      Map<String, FieldType> samples =
          Map.of(
              " " + digits,
              FieldType.LONG,
              "  " + real,
              FieldType.DOUBLE,
              " " + instant,
              FieldType.DATE,
              " " + instant.substring(0, 10),
              FieldType.DATE);
      samples.forEach(
          (text, type) ->
              assertThat(coerce(Notation.AUTO, type, text.strip()))
                  .as(text)
                  .isEqualTo(coerce(Notation.AUTO, type, text)));
    }
  }

  @Test
  void anyTextGivesAValueOrAReject() {
    Random random = new Random(2);
    Coercer coercer = new Coercer(Notation.AUTO);
    String[] parts = {
      "0",
      "1",
      "12",
      "99",
      "2021",
      "999999999",
      ".",
      ",",
      "-",
      "+",
      "/",
      " ",
      ":",
      "e",
      "T",
      "Z",
      "mar",
      "pm"
    };
    int accepted = 0;
    for (int i = 0; i < 20_000; i++) {
      String text =
          random
              .ints(1 + random.nextInt(8), 0, parts.length)
              .mapToObj(n -> parts[n])
              .collect(Collectors.joining());
      try {
        accepted +=
            coercer.coerce(value(text), FieldType.values()[i % FieldType.values().length]) ? 1 : 0;
      } catch (InvalidDocumentException e) {
        assertThat(e).as(text).hasMessageContaining("field 'f'");
      }
    }
    assertThat(accepted).isBetween(5_000, 15_000);
  }

  private static Object coerce(Notation notation, FieldType type, Object input) {
    Value value = value(input);
    assertThat(new Coercer(notation).coerce(value, type)).isTrue();
    return value.toObject();
  }

  private static Value value(Object input) {
    return new DocumentBuffer().add("f").set(input);
  }
}
