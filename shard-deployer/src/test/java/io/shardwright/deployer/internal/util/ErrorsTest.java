package io.shardwright.deployer.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ErrorsTest {
  @Test
  void adviceComesOnceHoweverOftenAFailureIsWrapped() {
    String inner =
        Errors.describe(new IOException("Unrecognized option: --add-opens=java.base/java.lang"));

    assertThat(Errors.describe(new IOException("The job failed. " + inner)))
        .containsOnlyOnce("Containers need Java 17");
  }

  @Test
  void aHadoopThatIsTooOldForThisJavaIsNamedAsTheCause() {
    assertThat(Errors.describe(new UnsupportedOperationException("getSubject is not supported")))
        .contains("This Hadoop cannot run on Java", "3.4.3");
  }
}
