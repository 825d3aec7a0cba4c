package dev.tangens.processor.reenter;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns scalar and transposed twins into static methods of the kind that the front end makes.
 *
 * <p>A derivative becomes a {@code double}. An operation on shadows or on the tape becomes a call
 * of its namesake in a <em>model</em> of the pass: a class with source, which the analysis reads
 * like any other. So the tangent of saving a value is to save its derivative, with no rule to say
 * so.
 */
public final class Reentry {
  private final SourceProgram program;
  private final ClassType model;
  private final List<Method> operations;
  private final ClassType holder;
  private final Map<String, Method> methods = new HashMap<>();

  /** Adds a method to the program for each twin, which takes the model after its own parameters. */
  public Reentry(SourceProgram program, ClassType model, List<Twin> twins) {
    this.program = program;
    this.model = model;
    this.operations = program.methods(model);
    this.holder = program.declareHolder("Inner");
    twins.forEach(twin -> methods.put(twin.name(), header(twin)));
    program.define(
        new Closure(
            holder, List.of(), twins.stream().map(twin -> new Raising().body(twin)).toList()));
  }

  /** Returns a call of the method that stands for a twin. */
  public Expr call(String twin, List<Expr> arguments) {
    Method method = Objects.requireNonNull(methods.get(twin), twin);
    return new Expr.Call(
        Expr.Call.Kind.STATIC, method, arguments, method.result(), holder, Place.NONE);
  }

  private Method header(Twin twin) {
    if (twin.kind().mode().usesRows()) {
      throw new IllegalArgumentException(twin.name() + " has many directions");
    }
    return new Method(
        holder,
        twin.name(),
        Stream.concat(twin.parameters().stream().map(each -> plain(each.type())), Stream.of(model))
            .toList(),
        plain(twin.method().result()),
        twin.method().thrown(),
        EnumSet.of(Trait.PUBLIC, Trait.STATIC));
  }

  private Type plain(Type type) {
    if (type instanceof Type.Array array) {
      return new Type.Array(plain(array.component()));
    } else if (type == Special.DERIVATIVE) {
      return Primitive.DOUBLE;
    } else if (type == Special.SHADOW) {
      return program.type("java.lang.Object");
    }
    return type == Special.FIELDS
        ? operation("fields", List.of(Exprs.integer(0), Exprs.integer(0))).result()
        : type;
  }

  /** Returns the first method of the model that has a name and takes some operands. */
  private Method operation(String name, List<Expr> operands) {
    return operations.stream()
        .filter(method -> method.name().equalsIgnoreCase(name.replace("_", "")))
        .filter(method -> method.parameters().size() == operands.size())
        .filter(
            method ->
                IntStream.range(0, operands.size())
                    .allMatch(i -> operands.get(i).type().isSubtypeOf(method.parameters().get(i))))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    Problem.UNSUPPORTED.at(
                        Place.NONE,
                        "a twin that uses " + name + operands.stream().map(Expr::type).toList())));
  }

  /** The work on one twin. */
  private final class Raising {
    private final Variable pass = Variable.named("inner", model);
    private final Map<Variable, Expr> variables = new HashMap<>();

    Body body(Twin twin) {
      List<Variable> parameters = new ArrayList<>();
      twin.parameters().forEach(each -> parameters.add(retype(each)));
      parameters.add(pass);
      Stmts.declared(twin.statements()).forEach(this::retype);
      return new Body(
          Objects.requireNonNull(methods.get(twin.name())),
          parameters,
          Stmts.mapExpressions(Stmts.rename(twin.statements(), variables), this::raise),
          Place.NONE);
    }

    private Variable retype(Variable variable) {
      Type type = plain(variable.type());
      Variable result =
          type.equals(variable.type())
              ? variable
              : new Variable(variable.name(), type, variable.origin());
      variables.put(variable, result.read());
      return result;
    }

    private Expr raise(Expr original) {
      Expr expr = original.map(this::raise);
      Type type = plain(original.type());
      if (expr instanceof Expr.Apply apply) {
        return apply(apply, type);
      } else if (expr instanceof Expr.TwinCall call) {
        return call(
            call.name(), Stream.concat(call.operands().stream(), Stream.of(pass.read())).toList());
      } else if (expr instanceof Expr.Binary binary) {
        return new Expr.Binary(
            binary.operator(), binary.left(), binary.right(), type, binary.place());
      } else if (expr instanceof Expr.Conditional choice) {
        return new Expr.Conditional(choice.test(), choice.then(), choice.otherwise(), type);
      } else if (expr instanceof Expr.Cast cast) {
        return new Expr.Cast(type, cast.operand());
      } else if (expr instanceof Expr.NewArray && type instanceof Type.Array array) {
        return new Expr.NewArray(array, expr.operands());
      } else if (expr instanceof Expr.ArrayOf && type instanceof Type.Array array) {
        return new Expr.ArrayOf(array, expr.operands());
      } else if (expr instanceof Expr.FieldIndex field) {
        return Exprs.integer(field.index());
      }
      return expr.equals(Exprs.ZERO) ? Exprs.real(0) : expr;
    }

    private Expr apply(Expr.Apply apply, Type type) {
      Op op = apply.op();
      if (op instanceof MathOp || op instanceof HostOp || op instanceof Singleton) {
        return op.of(type, apply.operands());
      } else if (op instanceof Op.NewShadow made) {
        return onPass(
            "fields",
            List.of(
                Exprs.integer(Shadows.count(made.type(), true)),
                Exprs.integer(Shadows.count(made.type(), false))));
      } else if (op == ShadowOp.RETURNED) {
        return Shadows.first(onPass(op.toString(), List.of()));
      }
      String name = op == TapeOp.RESTORE && !type.isReference() ? op + "_" + type : op.toString();
      Expr call = onPass(name, apply.operands());
      return type == Primitive.VOID ? call : Exprs.cast(type, call);
    }

    private Expr onPass(String name, List<Expr> operands) {
      Method method = operation(name, operands);
      return new Expr.Call(
          Expr.Call.Kind.VIRTUAL,
          method,
          Stream.concat(Stream.of(pass.read()), operands.stream()).toList(),
          method.result(),
          holder,
          Place.NONE);
    }
  }
}
