package dev.tangens.processor.random;

/**
 * A check that not every program allows. Each is counted, so that none is passed over unnoticed.
 */
enum Reach {
  ORACLE("differences confirmed the oracle", 2),
  HESSIAN_BY_DIFFERENCES("differences confirmed the Hessian", 5),
  CHECKPOINTS("a gradient ran steps again from a checkpoint", 10),
  HESSIAN("the oracle confirmed a Hessian", 4),
  PRODUCT("the oracle confirmed a Hessian's product", 25),
  SMOOTH_TIE("a Hessian was right at a tie where the mean of the slopes is not enough", 25),
  NESTED("the oracle confirmed a nested derivative", 14),
  NESTED_TWICE("the oracle confirmed two levels of nesting", 70);

  private final String description;
  private final int oneIn;

  Reach(String description, int oneIn) {
    this.description = description;
    this.oneIn = oneIn;
  }

  /** Returns how many of so many programs must get this check. */
  int least(int programs) {
    return programs / oneIn;
  }

  String description() {
    return description;
  }
}
