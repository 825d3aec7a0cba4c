package dev.tangens.processor.ir;

import dev.tangens.processor.ir.Type.Primitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation that only derivative code has. It says what it may do and how it runs backwards, so
 * that no pass needs to know it by name.
 */
public sealed interface Op
    permits ShadowOp,
        LinearOp,
        CheckOp,
        HostOp,
        TapeOp,
        TermOp,
        CheckpointOp,
        JournalOp,
        LedgerOp,
        RowOp,
        VectorOp,
        MathOp,
        Singleton,
        Op.NewShadow,
        Op.PublishedTwin,
        Op.GeneratedCall,
        Op.PublishedProduct,
        Op.ResidualJacobian {
  /** What reverse mode does with an operation. */
  enum Transpose {
    /** It computes no derivative, so the forward sweep runs it and the backward sweep does not. */
    PASSIVE,
    /** The backward sweep runs it on the adjoints. */
    ITSELF,
    /** The runtime logs its steps in the forward sweep, and undoes them in the backward one. */
    LOGGED,
    /** It has no transpose. */
    NONE
  }

  Effect effect();

  default Transpose transpose() {
    return Transpose.PASSIVE;
  }

  default Expr of(Type type, Expr... operands) {
    return of(type, List.of(operands));
  }

  default Expr of(Type type, List<Expr> operands) {
    return new Expr.Apply(this, operands, type);
  }

  /** Returns the statement that applies it for its effect. */
  default Stmt run(Expr... operands) {
    return new Stmt.Evaluate(of(Primitive.VOID, operands));
  }

  /** Makes a shadow of zeros for a new object of a class. */
  record NewShadow(ClassType type) implements Op {
    @Override
    public Effect effect() {
      return Effect.READS_SHADOW;
    }
  }

  /**
   * Calls a twin that another build has generated for a method of some class.
   *
   * @param inAdjoint the name of what an adjoint calls instead, which older builds lack
   * @param written the types of the arguments that it writes, or null if it may do anything
   * @param continues whether it can go on from the derivatives that its output arrays have
   */
  record PublishedTwin(
      ClassType owner,
      String name,
      @Nullable String inAdjoint,
      @Nullable List<Type> written,
      boolean continues)
      implements Op {
    @Override
    public Effect effect() {
      return Effect.WRITES;
    }

    @Override
    public Transpose transpose() {
      return inAdjoint == null ? Transpose.NONE : Transpose.LOGGED;
    }
  }

  /** Calls a method that is generated for some class, as it is. */
  record GeneratedCall(ClassType owner, String name) implements Op {
    @Override
    public Effect effect() {
      return Effect.WRITES;
    }
  }

  /**
   * (sum, arguments..., leaves...): adds the Jacobian of a jar's {@code fooFunction} times the
   * derivatives of its inputs, which have these positions. Only code that is to be differentiated
   * again has this.
   */
  record PublishedProduct(GeneratedCall function, List<Integer> inputs) implements Op {
    @Override
    public Effect effect() {
      return Effect.WRITES;
    }

    @Override
    public Transpose transpose() {
      return Transpose.LOGGED;
    }
  }

  /**
   * Gives the Jacobian of a solver's residual by its root.
   *
   * @param pure whether the residual touches nothing but its arguments
   */
  record ResidualJacobian(BlackBox.Root solver, boolean pure) implements Op {
    @Override
    public Effect effect() {
      return Effect.WRITES;
    }
  }
}
