package dev.tangens.runtime.storage;

/**
 * A matrix of derivatives, as one object for each element of the value.
 *
 * @param <R> a row
 */
public final class Rows<R> {
  /** One row for each element. */
  public R[] rows;

  /** The number of columns. */
  public int directions;

  /** Adopts the rows. */
  public Rows(R[] rows, int directions) {
    this.rows = rows;
    this.directions = directions;
  }
}
