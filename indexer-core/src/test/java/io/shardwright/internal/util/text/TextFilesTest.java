package io.shardwright.internal.util.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final String TEXT = "first line\rcafé au lait";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aByteOrderMarkDecidesTheEncoding(String charset) throws IOException {
    assertThat(TextFiles.decode("file", ("\uFEFF" + TEXT).getBytes(charset), US_ASCII))
        .isEqualTo(TEXT);
  }

  @Test
  void aCodePageIsDeclaredOrNamedButNeverGuessed() throws IOException {
    Charset windows = Charset.forName("windows-1252");
    String xml = "<?xml version='1.0' encoding='ISO-8859-1'?>" + TEXT;
    assertThat(TextFiles.decode("file", xml.getBytes(windows), UTF_8)).isEqualTo(xml);
    assertThat(TextFiles.decode("file", TEXT.getBytes(windows), windows)).isEqualTo(TEXT);
    assertThatThrownBy(() -> TextFiles.decode("file", TEXT.getBytes(windows), UTF_8))
        .hasMessageContainingAll("file, line 2", "--encoding");
  }
}
