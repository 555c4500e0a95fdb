package io.shardwright.deployer.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Keys for tests of TLS. */
public final class TestKeys {
  private TestKeys() {}

  /** Writes a key store with a self-signed certificate for 127.0.0.1. */
  public static Path create(Path folder, String password) throws IOException, InterruptedException {
    Path keys = folder.resolve("node.p12");
    String options = "-genkeypair -keyalg EC -alias node -dname CN=node -ext san=ip:127.0.0.1";
    List<String> keytool = new ArrayList<>(List.of(options.split(" ")));
    keytool.add(0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.addAll(List.of("-keystore", keys.toString(), "-storepass", password));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    return keys;
  }
}
