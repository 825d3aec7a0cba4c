package dev.tangens.runtime;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Draws a sparsity pattern as SVG. A large matrix is drawn in cells of many entries. */
final class Picture {
  private static final int MOST_CELLS = 96;
  private static final int PIXELS = 576;
  private static final String MIXED = "#555555";

  // Okabe and Ito's palette, which people with colour blindness can tell apart.
  private static final List<String> PALETTE =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#000000");

  private Picture() {}

  /** Draws the entries in their columns' colours, if there are any; a cell with several is grey. */
  static String of(SparsityPattern pattern, int @Nullable [] colors) {
    int step =
        Math.max(1, (Math.max(pattern.rows(), pattern.columns()) + MOST_CELLS - 1) / MOST_CELLS);
    int height = Math.max(1, (pattern.rows() + step - 1) / step);
    int width = Math.max(1, (pattern.columns() + step - 1) / step);
    @Nullable String[][] cells = new String[height][width];
    for (int row = 0; row < pattern.rows(); row++) {
      for (int entry = pattern.starts[row]; entry < pattern.starts[row + 1]; entry++) {
        int column = pattern.indices[entry];
        String fill = PALETTE.get(colors == null ? 0 : colors[column] % PALETTE.size());
        String before = cells[row / step][column / step];
        cells[row / step][column / step] = before == null || before.equals(fill) ? fill : MIXED;
      }
    }
    double scale = (double) PIXELS / Math.max(width, height);
    String caption =
        pattern.rows()
            + " x "
            + pattern.columns()
            + ", "
            + pattern.nonZeros()
            + " entries"
            + (colors == null ? "" : ", " + GreedyColoring.count(colors) + " colours")
            + (step == 1 ? "" : "; a cell is " + step + " x " + step);
    StringBuilder svg = new StringBuilder();
    svg.append(
        String.format(
            Locale.ROOT,
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d">
            <rect width="100%%" height="100%%" fill="white"/>
            <text x="12" y="22" font-family="sans-serif" font-size="14">%s</text>
            <g transform="translate(12 32) scale(%.4f)" shape-rendering="crispEdges">
            <rect width="%d" height="%d" fill="#f2f2f2"/>
            """,
            PIXELS + 24,
            (int) Math.ceil(height * scale) + 44,
            caption,
            scale,
            width,
            height));
    paths(cells)
        .forEach((fill, path) -> svg.append("<path fill=\"" + fill + "\" d=\"" + path + "\"/>\n"));
    return svg.append("</g>\n</svg>\n").toString();
  }

  /** Returns a path for each colour, with one rectangle for each run of cells in a row. */
  private static Map<String, StringBuilder> paths(@Nullable String[][] cells) {
    Map<String, StringBuilder> paths = new TreeMap<>();
    for (int y = 0; y < cells.length; y++) {
      int run;
      for (int x = 0; x < cells[y].length; x += run) {
        String fill = cells[y][x];
        run = 1;
        while (x + run < cells[y].length && Objects.equals(fill, cells[y][x + run])) {
          run++;
        }
        if (fill != null) {
          paths
              .computeIfAbsent(fill, unused -> new StringBuilder())
              .append("M" + x + " " + y + "h" + run + "v1h-" + run + "z");
        }
      }
    }
    return paths;
  }
}
