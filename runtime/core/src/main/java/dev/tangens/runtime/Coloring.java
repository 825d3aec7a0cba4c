package dev.tangens.runtime;

/**
 * Groups of columns that share no row, so that one direction can serve a whole group. This is a
 * partial distance-2 colouring of the bipartite graph (Gebremedhin, Manne and Pothen, "What color
 * is your Jacobian?", SIAM Review 47, 2005). It is immutable.
 *
 * <p>The Jacobian times {@link #seed} has a column for each colour, from a twin or from finite
 * differences, and {@link #decompress} recovers the Jacobian from it. That is right only if the
 * pattern has every entry; {@link Jacobians} sees to that by itself.
 */
public final class Coloring {
  final int[] colors;
  private final SparsityPattern pattern;
  private final int count;

  private Coloring(SparsityPattern pattern, int[] colors) {
    this.pattern = pattern;
    this.colors = colors;
    this.count = GreedyColoring.count(colors);
  }

  /**
   * {@return the best of a few greedy colourings}
   *
   * @param pattern the entries of the Jacobian
   */
  public static Coloring of(SparsityPattern pattern) {
    return new Coloring(pattern, new GreedyColoring(pattern).best());
  }

  /** {@return the pattern that was coloured} */
  public SparsityPattern pattern() {
    return pattern;
  }

  /** {@return the number of colours} */
  public int count() {
    return count;
  }

  /**
   * {@return a column's colour, counted from 0}
   *
   * @param column the column
   */
  public int colorOf(int column) {
    return colors[column];
  }

  /** {@return the matrix with a row for each input, and a 1 in the column of its colour} */
  public double[][] seed() {
    Matrices.checkFits(colors.length, count, 1, "use Technique.SPARSE instead");
    double[][] seed = new double[colors.length][count];
    for (int column = 0; column < colors.length; column++) {
      seed[column][colors[column]] = 1;
    }
    return seed;
  }

  /**
   * {@return the Jacobian}
   *
   * @param compressed the Jacobian times the seed: a row for each output, a column for each colour
   */
  public SparseMatrix decompress(double[][] compressed) {
    SparseMatrix matrix = new SparseMatrix(pattern);
    decompress(compressed, matrix);
    return matrix;
  }

  /**
   * Recovers the Jacobian into a matrix that an earlier call returned.
   *
   * @param compressed the Jacobian times the seed: a row for each output, a column for each colour
   * @param into the matrix to overwrite
   */
  public void decompress(double[][] compressed, SparseMatrix into) {
    Matrices.checkShape("the compressed matrix", compressed, pattern.rows(), count);
    into.reset(pattern);
    scatter(compressed, into.values);
  }

  void scatter(double[][] compressed, double[] values) {
    int[] starts = pattern.starts;
    int[] indices = pattern.indices;
    int row = -1;
    int end = 0;
    double[] source = values;
    // One loop over all entries: rows are too short for a loop each to pay.
    for (int entry = 0; entry < values.length; entry++) {
      while (entry == end) {
        source = compressed[++row];
        end = starts[row + 1];
      }
      values[entry] = source[colors[indices[entry]]];
    }
  }

  /** {@return a picture of the entries in their columns' colours, small for any size of matrix} */
  public String toSvg() {
    return Picture.of(pattern, colors);
  }

  @Override
  public String toString() {
    return "Coloring of " + colors.length + " columns in " + count + " colours";
  }
}
