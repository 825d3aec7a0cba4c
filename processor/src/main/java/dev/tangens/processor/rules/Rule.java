package dev.tangens.processor.rules;

import java.util.List;

/** The derivative of a function of numbers. */
public sealed interface Rule {
  /** One partial derivative, from the arguments and the result. */
  interface Partial {
    Term at(List<Term> arguments, Term result);
  }

  /** A partial that needs the first two arguments at most. A single one serves as both. */
  interface Formula extends Partial {
    Term at(Term x, Term y, Term result);

    @Override
    default Term at(List<Term> arguments, Term result) {
      return at(arguments.get(0), arguments.get(Math.min(1, arguments.size() - 1)), result);
    }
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
