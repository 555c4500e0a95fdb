package io.shardwright.internal.analysis.unicode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With {@code -Dshardwright.writeTables}, writes the tables anew before it compares them. */
class UnicodeTablesTest {
  private static final Path TABLES =
      Path.of("src/main/resources/io/shardwright/internal/analysis/unicode");

  @Test
  void tablesAreWhatTheGeneratorMakes() throws IOException {
    check("properties.bin", UnicodeTableGenerator.properties());
    check("lower-case.bin", UnicodeTableGenerator.lowerCase());
  }

  @Test
  void lettersSpacesAndCaseAreThoseOfJava17() {
    assumeTrue(Runtime.version().feature() == 17, "needs Java 17, whose Unicode is 13.0");
    IntPredicate agrees =
        point ->
            CharProperties.has(point, CharProperties.LETTER) == Character.isLetter(point)
                && CharProperties.has(point, CharProperties.WHITESPACE)
                    == Character.isWhitespace(point)
                && CharProperties.has(point, CharProperties.DEFINED) == Character.isDefined(point)
                && LowerCase.of(point) == Character.toLowerCase(point);
    assertThat(IntStream.rangeClosed(0, Character.MAX_CODE_POINT).filter(agrees.negate()))
        .isEmpty();
  }

  private static void check(String name, byte[] generated) throws IOException {
    if (Boolean.getBoolean("shardwright.writeTables")) {
      Files.write(TABLES.resolve(name), generated);
    }
    assertThat(TABLES.resolve(name)).hasBinaryContent(generated);
  }
}
