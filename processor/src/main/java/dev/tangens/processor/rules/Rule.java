package dev.tangens.processor.rules;

import java.util.List;

/** The derivative of a function of numbers. */
public sealed interface Rule {
  /** One partial derivative, from the first two arguments and the result. */
  interface Partial {
    Term at(Term x, Term y, Term result);
  }

  /** Returns whether the result's derivative depends on that of this argument. */
  boolean dependsOn(int argument);

  /** A partial for each leading argument. Any further argument has slope 0. */
  record Smooth(List<Partial> partials) implements Rule {
    @Override
    public boolean dependsOn(int argument) {
      return argument < partials.size();
    }
  }

  /** The result is one of the arguments, and so is its derivative; a tie averages them. */
  enum Selection implements Rule {
    MIN,
    MAX,
    CLAMP;

    @Override
    public boolean dependsOn(int argument) {
      return true;
    }
  }
}
