package dev.tangens.processor.reenter;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runtime's classes that stand for a pass in code that is differentiated again. */
final class Models {
  private static final String PACKAGE = "dev.tangens.runtime.twin.";

  final SourceProgram program;
  final ClassType pass;
  final ClassType stack;
  final ClassType rules;
  final ClassType arrays;
  final ClassType ledger;
  final ClassType fields;
  final ClassType object;

  Models(SourceProgram program) {
    this.program = program;
    this.pass = program.type(PACKAGE + "InnerPass");
    this.stack = program.type(PACKAGE + "InnerStack");
    this.rules = program.type(PACKAGE + "InnerRules");
    this.arrays = program.type(PACKAGE + "InnerArrays");
    this.ledger = program.type(LedgerOp.CLASS);
    this.fields = program.type(PACKAGE + "Fields");
    this.object = program.type("java.lang.Object");
  }

  /** Returns the Java type that holds a derivative or a shadow. */
  Type plain(Type type) {
    if (type instanceof Type.Array array) {
      return new Type.Array(plain(array.component()));
    } else if (type == Special.DERIVATIVE) {
      return Primitive.DOUBLE;
    }
    return type == Special.SHADOW ? object : type == Special.FIELDS ? fields : type;
  }

  /** Returns the call of a class's first method that has a name and takes some operands, if any. */
  @Nullable Expr find(ClassType owner, String name, List<Expr> operands) {
    // The methods for any object come last.
    for (Method method :
        program.methods(owner).stream()
            .sorted(Comparator.comparing(each -> each.parameters().contains(object)))
            .toList()) {
      List<Type> types = new ArrayList<>(method.parameters());
      if (!method.has(Trait.STATIC) && !method.isConstructor()) {
        types.add(0, owner);
      }
      if (method.name().equalsIgnoreCase(name.replace("_", ""))
          && types.size() == operands.size()
          && IntStream.range(0, types.size())
              .allMatch(i -> operands.get(i).type().isSubtypeOf(types.get(i)))) {
        return method.isConstructor()
            ? new Expr.Call(Expr.Call.Kind.NEW, method, operands, owner, owner, Place.NONE)
            : call(method, operands);
      }
    }
    return null;
  }

  Expr call(ClassType owner, String name, Expr... operands) {
    return Objects.requireNonNull(find(owner, name, List.of(operands)), name);
  }

  static Expr call(Method method, List<Expr> operands) {
    return new Expr.Call(
        Expr.Call.Kind.of(method), method, operands, method.result(), method.owner(), Place.NONE);
  }

  static Expr member(Expr object, String name) {
    Field field =
        ((ClassType) object.type())
            .fields().stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    return new Expr.Member(field, List.of(object), Place.NONE);
  }

  /** Returns a call on a ledger. */
  static Expr ask(Type type, Expr ledger, String name, Expr... operands) {
    return new LedgerOp(name)
        .of(type, Stream.concat(Stream.of(ledger), Stream.of(operands)).toList());
  }

  static Stmt tell(Expr ledger, String name, Expr... operands) {
    return new Stmt.Evaluate(ask(Primitive.VOID, ledger, name, operands));
  }

  Expr text(String text) {
    return Exprs.literal(program.type("java.lang.String"), text);
  }

  static Expr zeros(Expr length) {
    return new Expr.NewArray(new Type.Array(Primitive.DOUBLE), List.of(length));
  }

  /**
   * Returns the refusal of code that cannot be differentiated again, for a reason that follows
   * "since".
   */
  static Refusal refusal(String reason) {
    return new Refusal(Problem.NO_SECOND_ORDER.at(Place.NONE, "This code", reason));
  }
}
