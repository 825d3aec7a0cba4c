package dev.tangens.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/**
 * A fenced block of a Markdown page.
 *
 * @param info what follows the opening fence, such as {@code java}
 * @param output the {@code text} block that comes straight after this one, or empty
 */
record Block(int line, String info, String code, String output) {
  static List<Block> of(Path page) {
    List<Block> blocks = new ArrayList<>();
    Parser.builder()
        .includeSourceSpans(IncludeSourceSpans.BLOCKS)
        .build()
        .parse(read(page))
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(FencedCodeBlock block) {
                int line = block.getSourceSpans().get(0).getLineIndex() + 1;
                blocks.add(new Block(line, block.getInfo(), block.getLiteral(), outputOf(block)));
              }
            });
    return blocks;
  }

  /** Returns the first block of {@code page} that contains {@code text}. */
  static Block containing(Path page, String text) {
    return of(page).stream()
        .filter(block -> block.code().contains(text))
        .findFirst()
        .orElseThrow(() -> new AssertionError(page + " has no block with " + text));
  }

  private static String read(Path page) {
    try {
      return Files.readString(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String outputOf(FencedCodeBlock block) {
    return block.getNext() instanceof FencedCodeBlock next && next.getInfo().equals("text")
        ? next.getLiteral()
        : "";
  }
}
