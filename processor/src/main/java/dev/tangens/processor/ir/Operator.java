package dev.tangens.processor.ir;

import dev.tangens.processor.ir.Type.Primitive;

/** An operator on primitives, or on references where it compares them or joins text. */
public enum Operator {
  NEGATE("-"),
  NOT("!"),
  COMPLEMENT("~"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  ADD("+"),
  SUBTRACT("-"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  SHIFT_UNSIGNED(">>>"),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  EQUAL("=="),
  UNEQUAL("!="),
  BIT_AND("&"),
  BIT_XOR("^"),
  BIT_OR("|"),
  AND("&&"),
  OR("||");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public Expr of(Expr operand) {
    return new Expr.Unary(this, operand);
  }

  /** Arithmetic has the type of its right operand, so that a multiple of a form is a form. */
  public Expr of(Expr left, Expr right) {
    return new Expr.Binary(
        this, left, right, isTest() ? Primitive.BOOLEAN : right.type(), Place.NONE);
  }

  public boolean isUnary() {
    return this == NEGATE || this == NOT || this == COMPLEMENT;
  }

  public boolean shifts() {
    return this == SHIFT_LEFT || this == SHIFT_RIGHT || this == SHIFT_UNSIGNED;
  }

  public boolean orders() {
    return this == LESS || this == AT_MOST || this == GREATER || this == AT_LEAST;
  }

  public boolean equates() {
    return this == EQUAL || this == UNEQUAL;
  }

  public boolean shortCircuits() {
    return this == AND || this == OR;
  }

  /** Returns whether the result is a {@code boolean}, whatever the operands are. */
  public boolean isTest() {
    return orders() || equates() || shortCircuits();
  }

  /** Returns whether it holds where the left operand is the smaller. */
  public boolean holdsBelow() {
    return this == LESS || this == AT_MOST;
  }

  public boolean holdsAtTie() {
    return this == AT_MOST || this == AT_LEAST;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
