package io.shardwright.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.internal.document.FieldLayout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FieldTypeTest {
  @ParameterizedTest
  @EnumSource
  void theLayoutAgreesWithTheSchema(FieldType type) {
    FieldLayout layout = FieldLayout.of(type);
    assertThat(layout.isAnalyzed()).isEqualTo(type.isAnalyzed());
    assertThat(layout.terms() == FieldLayout.TermKind.NUMBER).isEqualTo(type.isNumeric());
  }

  /** The postings format has impacts, which need norms, exactly where it has positions. */
  @ParameterizedTest
  @EnumSource
  void positionsAndNormsComeTogether(FieldType type) {
    assertThat(FieldLayout.of(type).hasNorms()).isEqualTo(FieldLayout.of(type).hasPositions());
  }
}
