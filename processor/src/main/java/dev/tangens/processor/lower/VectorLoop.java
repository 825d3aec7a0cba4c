package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.ir.VectorOp;
import java.util.List;
import java.util.Set;

/**
 * Lowers a block's loop over directions with the Vector API. The runtime pads rows with zeros to
 * whole vectors, so there is no remainder.
 *
 * <p>All loops share one species: with two in use, JDK 17 puts vectors on the heap.
 */
final class VectorLoop {
  private static final Expr LANES = VectorOp.LANES.of(Primitive.INT);

  private VectorLoop() {}

  /** A single vector goes without a loop, whose setting up would cost half as much again. */
  static Stmt lower(List<Stmt.Assign> linear, Set<Variable> inner, Expr directions) {
    Variable k = Variable.named("k", Primitive.INT);
    Stmt loop =
        new Stmt.Loop(
            new Label("directions"),
            Operator.LESS.of(k.read(), directions),
            new Lanes(k.read()).lower(linear, inner),
            List.of(new Stmt.Assign(k.read(), Operator.ADD.of(k.read(), LANES))));
    return new Stmt.If(
        Operator.AT_MOST.of(directions, LANES),
        new Lanes(Exprs.integer(0)).lower(linear, inner),
        List.of(
            new Stmt.Block(
                new Label("loop"), List.of(new Stmt.Declare(k, Exprs.integer(0)), loop))));
  }

  /** A vector of directions. */
  private record Lanes(Expr index) implements Slice {
    @Override
    public Type type() {
      return Special.INFERRED;
    }

    @Override
    public Expr load(Expr row) {
      return VectorOp.LOAD.of(type(), row, index);
    }

    @Override
    public Stmt store(Expr row, Expr value) {
      return VectorOp.STORE.run(value, row, index);
    }

    @Override
    public Expr compute(Expr form) {
      if (form instanceof Expr.Binary product && product.is(Operator.MULTIPLY)) {
        return VectorOp.MUL.of(type(), compute(product.right()), product.left());
      }
      if (!Forms.isArithmetic(form)) {
        return Forms.isZero(form) ? VectorOp.ZERO.of(type()) : form;
      }
      VectorOp op =
          form.is(Operator.ADD)
              ? VectorOp.ADD
              : form.is(Operator.SUBTRACT) ? VectorOp.SUB : VectorOp.NEG;
      return op.of(type(), form.map(this::compute).operands());
    }
  }
}
