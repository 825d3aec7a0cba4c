package dev.tangens.processor.ir;

import dev.tangens.processor.ir.Type.Special;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes and inspects the places where shadows keep the derivatives of fields and results. */
public final class Shadows {
  /** Where a twin leaves the derivative of a scalar result. */
  public static final Expr RETURNED = ShadowOp.RETURNED.of(Special.DERIVATIVE);

  /** The type of a flat array of derivatives. */
  public static final Type LEAF = new Type.Array(Special.DERIVATIVE);

  private Shadows() {}

  /** Returns a field's place among those of its kind in the shadow of an object. */
  public static Expr.FieldIndex index(Field field) {
    return new Expr.FieldIndex(
        field, ofKind(field.owner(), field.type().isFloating()).indexOf(field));
  }

  private static List<Field> ofKind(ClassType type, boolean floating) {
    return type.fields().stream()
        .filter(field -> floating ? field.type().isFloating() : field.type().isReference())
        .toList();
  }

  /** Returns how many floating-point fields, or else reference fields, a class has. */
  public static int count(ClassType type, boolean floating) {
    return type.isBox() && floating ? 1 : ofKind(type, floating).size();
  }

  /** Returns a name for each number in the shadow of an object. */
  public static List<String> numberNames(ClassType type) {
    return type.isBox() ? List.of("value") : ofKind(type, true).stream().map(Field::name).toList();
  }

  public static Expr newFields(ClassType type) {
    return new Op.NewShadow(type).of(Special.FIELDS);
  }

  /** Returns the class that {@link #newFields} was given, or null for any other value. */
  public static @Nullable ClassType classOfNew(@Nullable Expr value) {
    return value instanceof Expr.Apply apply && apply.op() instanceof Op.NewShadow made
        ? made.type()
        : null;
  }

  /** Returns the place of a field's derivative, or of its shadow, which may not be filled yet. */
  public static Expr place(Expr fields, Field field) {
    return new Expr.Element(
        field.type().isFloating()
            ? ShadowOp.NUMBERS.of(LEAF, fields)
            : ShadowOp.REFERENCES.of(new Type.Array(Special.SHADOW), fields),
        index(field));
  }

  /** Returns the place of the derivative of a boxed number. */
  public static Expr boxed(Expr fields) {
    return first(ShadowOp.NUMBERS.of(LEAF, fields));
  }

  public static Expr first(Expr leaf) {
    return new Expr.Element(leaf, Exprs.integer(0));
  }

  /** Returns an operation that makes or finds the shadow of a value. */
  public static Expr of(ShadowOp op, Expr value) {
    return op.of(value.type().shadow(), value);
  }

  /** Returns the shadow that a statement leaves for the caller, if it does that. */
  public static @Nullable Expr shadowReturnedBy(Stmt statement) {
    return statement instanceof Stmt.Evaluate evaluate
            && evaluate.value().is(ShadowOp.RETURN_SHADOW)
        ? evaluate.value().operands().get(0)
        : null;
  }

  /** Returns the variable in whose numbers a place is, if it is in some. */
  public static @Nullable Variable ownerOfNumber(Expr place) {
    return place instanceof Expr.Element element ? owner(element.array(), ShadowOp.NUMBERS) : null;
  }

  public static int indexOfNumber(Expr place) {
    return constant(place.operands().get(1));
  }

  /** A reference field in the shadow that a variable holds. */
  public record Link(Variable owner, int index) {}

  /**
   * Returns the reference field whose {@link #place} an expression is, or whose shadow it finds.
   */
  public static @Nullable Link link(Expr expr) {
    Variable owner =
        expr instanceof Expr.Element element
            ? owner(element.array(), ShadowOp.REFERENCES)
            : owner(expr, ShadowOp.FIELD);
    return owner == null ? null : new Link(owner, constant(expr.operands().get(1)));
  }

  private static @Nullable Variable owner(Expr expr, ShadowOp op) {
    return expr.is(op) && expr.operands().get(0) instanceof Expr.Local owner
        ? owner.variable()
        : null;
  }

  private static int constant(Expr integer) {
    return Exprs.number(integer).orElseThrow().intValue();
  }
}
