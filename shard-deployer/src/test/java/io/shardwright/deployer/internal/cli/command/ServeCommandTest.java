package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.shardwright.deployer.internal.cli.ProcessEnvironment;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.http.Credentials;
import io.shardwright.deployer.internal.http.ListenSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every run here has a file as its data directory, so it ends before it could open a socket. */
class ServeCommandTest {
  private static final String PAST_THE_CHECKS = "Cannot keep data in";

  @TempDir private Path home;

  private Run serve(Map<String, String> environment, String... options) throws IOException {
    Path file = Files.writeString(home.resolve("file"), "");
    List<String> arguments =
        new ArrayList<>(
            List.of("serve", "--store", home.toString(), "--data-dir", file.toString()));
    arguments.addAll(List.of(options));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ProcessEnvironment host =
        new ProcessEnvironment(
            Configuration::new,
            InputStream.nullInputStream(),
            out,
            err,
            environment,
            Map.of(),
            false);
    int code = Commands.standard().run(host, arguments.toArray(String[]::new));
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1", "2001:db8::1"})
  void anyAddressButLoopbackNeedsATokenOrAWaiver(String address) throws IOException {
    InetSocketAddress socket = new InetSocketAddress(InetAddress.getByName(address), 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ListenSettings(socket, Credentials.NONE, false, Set.of()));
    serve(Map.of(), "--bind", address).failed(2, "needs a token", "--insecure-no-token");
    serve(Map.of(), "--bind", address, "--insecure-no-token").failed(1, PAST_THE_CHECKS);
    serve(Map.of("SHARDWRIGHT_TOKEN", "correct-horse"), "--bind", address)
        .failed(1, PAST_THE_CHECKS);
    Path token = Files.writeString(home.resolve("token"), "correct-horse\n");
    serve(Map.of(), "--bind", address, "--token-file", token.toString()).failed(1, PAST_THE_CHECKS);
  }

  @Test
  void loopbackNeedsNothing() throws IOException {
    serve(Map.of()).failed(1, PAST_THE_CHECKS, "--data-dir");
    serve(Map.of(), "--bind", "::1").failed(1, PAST_THE_CHECKS);
  }

  @Test
  void aTokenThatIsNoUseIsRefusedAndNotShown() throws IOException {
    serve(Map.of("SHARDWRIGHT_TOKEN", "")).failed(2, "SHARDWRIGHT_TOKEN holds no usable token");
    Path file = Files.writeString(home.resolve("token"), "secret\nsecond-line\n");
    Run run = serve(Map.of(), "--token-file", file.toString()).failed(2, file.toString());
    assertThat(run.err()).doesNotContain("secret");
  }

  @ParameterizedTest
  @CsvSource({
    "--port=70000, 65535",
    "--max-k=0, --max-k",
    "--max-queries=0, --max-queries",
    "--time-limit=0, more than 0",
    "--poll=often, takes seconds",
    "--token-file=none, Cannot read none",
    "--tls-ca=ca.pem, --tls-keystore"
  })
  void aBadOptionIsNamed(String option, String words) throws IOException {
    serve(Map.of(), option).failed(2, words);
  }
}
