package io.shardwright.examples.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.ProcessEnvironment;
import io.shardwright.examples.Finished;
import io.shardwright.mapreduce.internal.cli.BuildCommand;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual's links, options and messages to the product. */
class ManualTextIT {
  private static final String PAGES = "io.shardwright.examples.manual.Page#all";
  private static final String OPTION = "(?<![\\w-])(--[a-z][a-z0-9-]*)";
  private static final String COMMAND_LINE =
      "(?:\\$ )?((?:\\S*/)?(?:shardwright|hadoop|hdfs|oozie|curl|mvn|java|\\S+\\.sh) .*)";

  /** Options of other programs that the prose names. */
  private static final Set<String> FOREIGN = Set.of("--add-opens", "--enable-native-access");

  private static final Map<String, List<String>> OPTIONS = new HashMap<>();

  @BeforeAll
  static void askEachCommand() {
    for (String command : BuildCommand.tool().names()) {
      ByteArrayOutputStream help = new ByteArrayOutputStream();
      BuildCommand.tool()
          .run(ProcessEnvironment.of(new Configuration(), help, help), command, "--help");
      OPTIONS.put(
          command,
          Page.find("(?m)(?<=^ {2,6}|^ {2,6}-[\\w-]{1,30}, )" + OPTION, help.toString(UTF_8)));
    }
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void linksAndAnchorsResolve(Page page) {
    for (String link :
        Page.find("]\\(((?!https?:)[^) ]+)\\)", page.prose().replaceAll("`[^`\n]*`", ""))) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertThat(target).as("%s in %s", link, page).exists();
      if (parts.length > 1) {
        assertThat(Page.read(target).anchors()).as("%s in %s", link, page).contains(parts[1]);
      }
    }
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    List<Page> pages = Page.all();
    assertThat(Page.find("]\\(docs/([^)#]+)", pages.get(0).prose()))
        .containsAll(pages.stream().skip(1).map(Page::toString).toList());
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void noCommandEscapesTheRunByItsLayout(Page page) {
    assertThat(Page.find("(?m)^ {4,}" + COMMAND_LINE, page.prose())).as("%s", page).isEmpty();
    for (Page.Block block : page.blocks()) {
      if (!block.isShell()) {
        // A synopsis has a placeholder in capitals.
        assertThat(Page.find("(?m)^" + COMMAND_LINE, block.text()))
            .as("%s:%d", page, block.line())
            .allMatch(line -> line.matches(".*[ \\[][A-Z]{3,}\\b.*"));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyOptionThatIsNamedExists(Page page) throws IOException {
    Set<String> known = new HashSet<>(FOREIGN);
    known.add("--version");
    OPTIONS.values().forEach(known::addAll);
    known.addAll(Page.find('"' + OPTION + '"', sources("examples/src/main/java")));
    assertThat(Page.find(OPTION, page.prose()))
        .as("%s", page)
        .filteredOn(option -> !known.contains(option))
        .isEmpty();

    String blocks = page.blocks().stream().map(Page.Block::text).collect(Collectors.joining());
    OPTIONS.forEach(
        (command, options) -> {
          String call = "(?:shardwright|shardwright-job\\.jar) " + command + "( [^|#\n]*)";
          for (String arguments : Page.find(call, blocks.replace("\\\n", ""))) {
            assertThat(Page.find(OPTION, arguments)).as("%s", page).isSubsetOf(options);
          }
        });
  }

  @Test
  void everyCommandAndOptionIsInTheManual() throws IOException {
    String manual =
        Page.all().stream().map(page -> Page.text(page.file())).collect(Collectors.joining());
    Set<String> named = new HashSet<>(Page.find(OPTION, manual));

    assertThat(OPTIONS.values().stream().flatMap(List::stream).distinct())
        .filteredOn(option -> !named.contains(option))
        .isEmpty();
    assertThat(Page.find("`([a-z]+)`", Page.named("commands.md").prose()))
        .containsAll(OPTIONS.keySet());
  }

  @Test
  void everyMessageOfTheTroubleshootingPageIsInTheProduct() throws IOException {
    String product =
        sources("indexer-core/src/main/java")
            + sources("shard-deployer/src/main/java")
            + sources("mapreduce/src/main/java")
            + sources("mapreduce/src/dist");
    String joined = product.replaceAll("\"\\s*\\+ \"", "");
    List<String> fragments = new ArrayList<>();
    String prose = Page.named("troubleshooting.md").prose();
    for (String table : Page.find("(?m)^\\| Message .*\n((?:\\|.*\n)+)", prose)) {
      for (String message : Page.find("(?m)^\\| `([^`]+)`", table)) {
        Stream.of(message.split("…", -1)).map(String::strip).forEach(fragments::add);
      }
    }

    assertThat(fragments).hasSizeGreaterThan(20).filteredOn(one -> !joined.contains(one)).isEmpty();
  }

  private static String sources(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Finished.ROOT.resolve(folder))) {
      return files.filter(Files::isRegularFile).map(Page::text).collect(Collectors.joining());
    }
  }
}
