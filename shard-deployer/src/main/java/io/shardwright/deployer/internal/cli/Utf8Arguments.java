package io.shardwright.deployer.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Recovers arguments under the C locale, which cron gives its jobs. There Java decodes them as
 * ASCII, and a query for "café" would quietly find nothing.
 */
final class Utf8Arguments {
  private static final char UNDECODED = 0xFFFD;

  private Utf8Arguments() {}

  static String[] recover(String[] arguments) {
    if (Arrays.stream(arguments).allMatch(argument -> argument.indexOf(UNDECODED) < 0)) {
      return arguments;
    }
    try {
      return recover(arguments, Files.readAllBytes(Path.of("/proc/self/cmdline")));
    } catch (IOException e) {
      return arguments; // Only Linux shows the original bytes.
    }
  }

  /** Takes the arguments from the end of a command line whose words each end in a zero byte. */
  static String[] recover(String[] arguments, byte[] commandLine) {
    String[] words = new String(commandLine, ISO_8859_1).split("\0", -1);
    int first = words.length - 1 - arguments.length;
    if (first < 0) {
      return arguments;
    }
    String[] recovered = new String[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      byte[] bytes = words[first + i].getBytes(ISO_8859_1);
      if (!new String(bytes, US_ASCII).equals(arguments[i])) {
        return arguments;
      }
      recovered[i] = new String(bytes, UTF_8);
    }
    return recovered;
  }
}
