package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the README and every page under docs to what they show.
 *
 * <ul>
 *   <li>A page's {@code java} blocks are compiled together and run, as {@link Snippets} describes.
 *       Each must print exactly the {@code text} block that follows it, or else nothing.
 *   <li>A {@code java refused} block is compiled alone and must fail, with the {@code text} block
 *       that follows it among the compiler's messages, however that is wrapped.
 * </ul>
 */
class ManualIT {
  private static final String RUNS = "java";
  private static final String REFUSED = "java refused";

  @TempDir Path directory;

  @ParameterizedTest(name = "{0}")
  @MethodSource("pagesWithJava")
  void snippetsPrintWhatThePageShows(Path page) throws Exception {
    List<Block> blocks = javaBlocks(page);
    assertThat(List.of(RUNS, REFUSED))
        .containsAtLeastElementsIn(blocks.stream().map(Block::info).distinct().toList());
    var snippets = new Snippets(directory, blocks, withInfo(blocks, RUNS).toList());
    snippets.compile().succeeded();

    List<String> printed = snippets.run();

    for (int i = 0; i < printed.size(); i++) {
      Block block = snippets.statements().get(i);
      assertWithMessage("%s:%s", page, block.line()).that(printed.get(i)).isEqualTo(block.output());
    }
  }

  @ParameterizedTest(name = "{0}:{1}")
  @MethodSource("refusedBlocks")
  void refusedSnippetsGetTheErrorThatThePageShows(Path page, int line) throws Exception {
    List<Block> blocks = javaBlocks(page);
    Block refused = blocks.stream().filter(block -> block.line() == line).findAny().orElseThrow();

    Command javac = new Snippets(directory, blocks, List.of(refused)).compile();

    assertThat(javac.status()).isEqualTo(1);
    assertThat(refused.output()).isNotEmpty();
    assertThat(oneLine(javac.output())).contains(oneLine(refused.output()));
  }

  static Stream<Path> pagesWithJava() throws IOException {
    try (Stream<Path> docs = Files.walk(Project.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Project.README), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && !javaBlocks(page).isEmpty())
          .toList()
          .stream();
    }
  }

  static Stream<Arguments> refusedBlocks() throws IOException {
    return pagesWithJava()
        .flatMap(
            page -> withInfo(javaBlocks(page), REFUSED).map(b -> Arguments.of(page, b.line())));
  }

  private static List<Block> javaBlocks(Path page) {
    return Block.of(page).stream().filter(block -> block.info().startsWith("java")).toList();
  }

  private static Stream<Block> withInfo(List<Block> blocks, String info) {
    return blocks.stream().filter(block -> block.info().equals(info));
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
