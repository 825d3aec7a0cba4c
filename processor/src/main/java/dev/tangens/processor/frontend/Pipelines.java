package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.InfixExpression;
import org.eclipse.jdt.core.dom.LambdaExpression;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.MethodReference;
import org.eclipse.jdt.core.dom.VariableDeclaration;
import org.jspecify.annotations.Nullable;

/**
 * Turns sequential stream pipelines, and the library's other loops over a function, into plain
 * loops. Like a stream, the loop takes one element through all stages before the next.
 */
final class Pipelines {
  private static final Set<String> STAGES =
      Set.of(
          "map",
          "mapToDouble",
          "mapToObj",
          "mapToInt",
          "boxed",
          "filter",
          "asDoubleStream",
          "sequential");

  /** Emits the loop, given what to do with each element. */
  private interface Source {
    void forEach(Consumer<Expr> sink);
  }

  private final Scope scope;
  private final Builder out;
  private final Symbols symbols;

  Pipelines(Scope scope) {
    this.scope = scope;
    this.out = scope.out;
    this.symbols = scope.symbols;
  }

  private static String owner(MethodInvocation call) {
    return call.resolveMethodBinding().getDeclaringClass().getErasure().getQualifiedName();
  }

  private static String name(MethodInvocation call) {
    return call.getName().getIdentifier() + "/" + call.arguments().size();
  }

  private static Expression argument(MethodInvocation call, int index) {
    return (Expression) call.arguments().get(index);
  }

  private static boolean isStream(MethodInvocation call) {
    return owner(call).matches("java\\.util\\.stream\\.(Double|Int|Base)?Stream");
  }

  /** Returns the call's value as a loop, or null if it is no such call or has no numbers in it. */
  @Nullable Expr lower(MethodInvocation call) {
    if (owner(call).equals("java.util.Arrays") && name(call).equals("setAll/2")) {
      return setAll(call);
    }
    if (name(call).equals("forEach/1")
        && owner(call).startsWith("java.")
        && call.getExpression() != null
        && scope.type(call.getExpression()).isSubtypeOf(symbols.named("java.util.List"))) {
      Source list =
          iterate(
              out.freeze(scope.lower(call.getExpression())),
              call.getExpression().resolveTypeBinding());
      return run(list, function(call, 0));
    }
    if (owner(call).equals("java.util.OptionalDouble")
        && Set.of("getAsDouble/0", "orElseThrow/0", "orElse/1").contains(name(call))) {
      MethodInvocation inner = receiver(call);
      boolean known =
          inner != null
              && owner(inner).endsWith(".DoubleStream")
              && Set.of("average/0", "min/0", "max/0", "reduce/1").contains(name(inner));
      return known && isLoop(receiver(Objects.requireNonNull(inner)))
          ? optional(inner, call)
          : null;
    }
    return isStream(call) && isLoop(receiver(call))
        ? terminal(call, Objects.requireNonNull(receiver(call)))
        : null;
  }

  private static @Nullable MethodInvocation receiver(MethodInvocation call) {
    return call.getExpression() != null
            && Nodes.unwrap(call.getExpression()) instanceof MethodInvocation inner
        ? inner
        : null;
  }

  private static boolean isLoop(@Nullable MethodInvocation call) {
    if (call == null) {
      return false;
    }
    String name = call.getName().getIdentifier();
    return isStream(call)
        ? name.equals("of")
            || (owner(call).endsWith(".IntStream") && name.startsWith("range"))
            || (STAGES.contains(name) && isLoop(receiver(call)))
        : name.equals("stream")
            && (owner(call).equals("java.util.Arrays")
                || (owner(call).equals("java.util.Collection") && call.getExpression() != null));
  }

  private @Nullable Expr terminal(MethodInvocation call, MethodInvocation stream) {
    boolean numbers = owner(call).endsWith(".DoubleStream");
    return switch (name(call)) {
      case "sum/0" -> numbers ? total(source(stream), "getSum").value() : null;
      case "toArray/0" -> numbers ? collect(source(stream), true) : null;
      case "toList/0" -> collect(source(stream), false);
      case "forEach/1", "forEachOrdered/1" -> run(source(stream), function(call, 0));
      case "anyMatch/1", "allMatch/1", "noneMatch/1" ->
          equates(argument(call, 0)) ? match(call, source(stream)) : null;
      case "reduce/2" -> {
        Source source = source(stream);
        Variable result = Variable.named("reduced", scope.type(call));
        out.add(new Stmt.Declare(result, scope.lower(argument(call, 0), result.type())));
        Function<List<Expr>, Expr> combine = function(call, 1);
        source.forEach(
            each ->
                out.assign(
                    result.read(),
                    scope.conversions.convert(
                        combine.apply(List.of(result.read(), each)), result.type())));
        yield result.read();
      }
      default -> null;
    };
  }

  /** A predicate passes no derivative on, so it needs reading only if it may hide a shortcut. */
  private static boolean equates(Expression predicate) {
    return Nodes.unwrap(predicate) instanceof LambdaExpression lambda
        && lambda.getBody() instanceof InfixExpression test
        && (test.getOperator() == InfixExpression.Operator.EQUALS
            || test.getOperator() == InfixExpression.Operator.NOT_EQUALS);
  }

  private Expr match(MethodInvocation call, Source source) {
    Function<List<Expr>, Expr> predicate = function(call, 0);
    Variable found = Variable.named("found", Primitive.BOOLEAN);
    Label search = new Label("search");
    out.add(new Stmt.Declare(found, Exprs.FALSE));
    Consumer<Expr> look =
        each -> {
          Expr holds = predicate.apply(List.of(each));
          out.add(
              Stmts.when(
                  name(call).equals("allMatch/1") ? Exprs.not(holds) : holds,
                  new Stmt.Assign(found.read(), Exprs.TRUE),
                  new Stmt.Break(search)));
        };
    out.add(new Stmt.Block(search, out.collect(() -> source.forEach(look))));
    return name(call).equals("anyMatch/1") ? found.read() : Exprs.not(found.read());
  }

  private Expr run(Source source, Function<List<Expr>, Expr> action) {
    source.forEach(each -> out.discard(action.apply(List.of(each))));
    return Exprs.NULL;
  }

  /** A result, and the test that there was an element. */
  private record Result(Expr value, Expr present) {}

  /** Streams sum with compensation, as the platform's statistics do. */
  private Result total(Source source, String getter) {
    String statistics = "java.util.DoubleSummaryStatistics";
    Variable sum = Variable.named("sum", symbols.named(statistics));
    Variable plain = Variable.named("plainSum", Primitive.DOUBLE);
    out.add(new Stmt.Declare(sum, scope.call(symbols.method(statistics, Method.CONSTRUCTOR))));
    out.add(new Stmt.Declare(plain, Exprs.real(0)));
    source.forEach(
        each -> {
          Expr term = out.pin(each);
          out.discard(
              scope.call(
                  symbols.method(statistics, "accept", Primitive.DOUBLE),
                  sum.read(),
                  new Expr.Modelled(term, Exprs.real(0))));
          out.assign(plain.read(), Operator.ADD.of(plain.read(), term));
        });
    Expr count = scope.call(symbols.method(statistics, "getCount"), sum.read());
    Expr model =
        getter.equals("getSum")
            ? plain.read()
            : Operator.DIVIDE.of(plain.read(), Exprs.cast(Primitive.DOUBLE, count));
    return new Result(
        new Expr.Modelled(scope.call(symbols.method(statistics, getter), sum.read()), model),
        Operator.GREATER.of(count, Exprs.cast(count.type(), Exprs.integer(0))));
  }

  private Expr optional(MethodInvocation call, MethodInvocation getter) {
    Source source = source(Objects.requireNonNull(receiver(call)));
    Result result =
        name(call).equals("average/0") ? total(source, "getAverage") : fold(source, call);
    if (name(getter).equals("orElse/1")) {
      return new Expr.Conditional(
          result.present(),
          result.value(),
          out.pin(scope.lower(argument(getter, 0), Primitive.DOUBLE)),
          Primitive.DOUBLE);
    }
    Expr empty = scope.call(symbols.method("java.util.OptionalDouble", "empty"));
    out.add(
        Stmts.when(
            Exprs.not(result.present()),
            new Stmt.Evaluate(
                scope.call(symbols.method("java.util.OptionalDouble", "getAsDouble"), empty))));
    return result.value();
  }

  private Result fold(Source source, MethodInvocation call) {
    Function<List<Expr>, Expr> combine =
        call.arguments().isEmpty()
            ? pair ->
                scope.call(
                    symbols.method(
                        "java.lang.Math",
                        call.getName().getIdentifier(),
                        Primitive.DOUBLE,
                        Primitive.DOUBLE),
                    pair.get(0),
                    pair.get(1))
            : function(call, 0);
    Variable result = Variable.named("reduced", Primitive.DOUBLE);
    Variable present = Variable.named("present", Primitive.BOOLEAN);
    out.add(new Stmt.Declare(result, Exprs.real(0)));
    out.add(new Stmt.Declare(present, Exprs.FALSE));
    source.forEach(
        each -> {
          Expr element = out.pin(each);
          List<Stmt> later =
              out.collect(
                  () -> out.assign(result.read(), combine.apply(List.of(result.read(), element))));
          out.add(
              new Stmt.If(
                  present.read(),
                  later,
                  List.of(
                      new Stmt.Assign(result.read(), element),
                      new Stmt.Assign(present.read(), Exprs.TRUE))));
        });
    return new Result(result.read(), present.read());
  }

  private Expr collect(Source source, boolean numbers) {
    if (!numbers) {
      Type object = symbols.named("java.lang.Object");
      Variable list = Variable.named("list", symbols.named("java.util.List"));
      out.add(
          new Stmt.Declare(
              list, scope.call(symbols.method("java.util.ArrayList", Method.CONSTRUCTOR))));
      source.forEach(
          each ->
              out.discard(
                  scope.call(symbols.method("java.util.List", "add", object), list.read(), each)));
      return scope.call(
          symbols.method("java.util.Collections", "unmodifiableList", list.type()), list.read());
    }
    Type.Array type = new Type.Array(Primitive.DOUBLE);
    Method copyOf = symbols.method("java.util.Arrays", "copyOf", type, Primitive.INT);
    Variable array = Variable.named("collected", type);
    Variable size = Variable.named("size", Primitive.INT);
    out.add(new Stmt.Declare(array, new Expr.NewArray(type, List.of(Exprs.integer(16)))));
    out.add(new Stmt.Declare(size, Exprs.integer(0)));
    source.forEach(
        each -> {
          Expr element = out.pin(each);
          Expr grown =
              scope.call(copyOf, array.read(), Operator.MULTIPLY.of(Exprs.integer(2), size.read()));
          out.add(
              Stmts.when(
                  Operator.EQUAL.of(size.read(), new Expr.Length(array.read())),
                  new Stmt.Assign(array.read(), grown)));
          out.assign(new Expr.Element(array.read(), size.read()), element);
          out.add(Stmts.increment(size));
        });
    return scope.call(copyOf, array.read(), size.read());
  }

  private Expr setAll(MethodInvocation call) {
    Expr array = out.freeze(scope.lower(argument(call, 0)));
    Function<List<Expr>, Expr> generator = function(call, 1);
    range(Exprs.integer(0), new Expr.Length(array))
        .forEach(
            index -> {
              Expr element = new Expr.Element(array, index);
              out.assign(
                  element,
                  scope.conversions.convert(generator.apply(List.of(index)), element.type()));
            });
    return Exprs.NULL;
  }

  /** Evaluates the arguments of a pipeline's stages, and returns its loop. */
  private Source source(MethodInvocation call) {
    String name = call.getName().getIdentifier();
    if (name.startsWith("range")) {
      Expr from = out.freeze(scope.lower(argument(call, 0), Primitive.INT));
      Expr to = out.freeze(scope.lower(argument(call, 1), Primitive.INT));
      return range(from, name.equals("range") ? Operator.LESS : Operator.AT_MOST, to);
    }
    if (owner(call).equals("java.util.Collection")) {
      return iterate(
          out.freeze(scope.lower(call.getExpression())), call.getExpression().resolveTypeBinding());
    }
    if (name.equals("of") || name.equals("stream")) {
      List<Expr> operands = scope.calls.evaluated(call).stream().map(out::freeze).toList();
      Expr first = operands.get(0);
      if (!(symbols.method(call.resolveMethodBinding()).parameters().get(0)
          instanceof Type.Array)) {
        return sink -> sink.accept(first);
      }
      if (operands.size() == 3) {
        out.discard(
            scope.call(
                symbols.method(
                    "java.util.Arrays",
                    "spliterator",
                    symbols.method(call.resolveMethodBinding()).parameters().toArray(Type[]::new)),
                operands.toArray(Expr[]::new)));
      }
      Source indices =
          operands.size() == 3
              ? range(operands.get(1), operands.get(2))
              : range(Exprs.integer(0), new Expr.Length(first));
      return sink -> indices.forEach(index -> sink.accept(out.pin(new Expr.Element(first, index))));
    }
    Source before = source(Objects.requireNonNull(receiver(call)));
    if (call.arguments().isEmpty()) {
      Type type = name.equals("boxed") ? symbols.named("java.lang.Object") : Primitive.DOUBLE;
      return name.equals("sequential")
          ? before
          : sink ->
              before.forEach(each -> sink.accept(out.pin(scope.conversions.convert(each, type))));
    }
    Function<List<Expr>, Expr> stage = function(call, 0);
    return name.equals("filter")
        ? sink ->
            before.forEach(
                each ->
                    out.add(
                        new Stmt.If(
                            stage.apply(List.of(each)),
                            out.collect(() -> sink.accept(each)),
                            List.of())))
        : sink -> before.forEach(each -> sink.accept(out.pin(stage.apply(List.of(each)))));
  }

  private Source range(Expr from, Expr to) {
    return range(from, Operator.LESS, to);
  }

  private Source range(Expr from, Operator within, Expr to) {
    return sink -> {
      Variable index = Variable.named("i", Primitive.INT);
      List<Stmt> body = out.collect(() -> sink.accept(index.read()));
      out.add(
          Stmts.countWhile(new Label("elements"), index, from, within.of(index.read(), to), body));
    };
  }

  private Source iterate(Expr iterable, ITypeBinding type) {
    ITypeBinding element = Loops.iterated(type);
    return sink ->
        out.add(
            Loops.iterate(
                scope,
                new Label("elements"),
                iterable,
                element == null ? symbols.named("java.lang.Object") : symbols.type(element),
                next -> out.collect(() -> sink.accept(out.pin(next)))));
  }

  /** Evaluates a function now, and returns the way to apply it. A simple lambda is inlined. */
  private Function<List<Expr>, Expr> function(MethodInvocation call, int position) {
    Expression node = argument(call, position);
    IMethodBinding own = node.resolveTypeBinding().getFunctionalInterfaceMethod();
    // A named class has no functional method, but the parameter that takes it does.
    IMethodBinding functional =
        own != null
                && (Nodes.unwrap(node) instanceof LambdaExpression
                    || Nodes.unwrap(node) instanceof MethodReference)
            ? own
            : call.resolveMethodBinding()
                .getParameterTypes()[position]
                .getFunctionalInterfaceMethod();
    Type result = symbols.type(functional.getReturnType());
    if (Nodes.unwrap(node) instanceof LambdaExpression lambda
        && lambda.getBody() instanceof Expression body) {
      return arguments -> {
        List<VariableDeclaration> parameters =
            Nodes.list(lambda.parameters(), VariableDeclaration.class);
        for (int i = 0; i < parameters.size(); i++) {
          Variable parameter = scope.declare(parameters.get(i).resolveBinding());
          out.add(
              new Stmt.Declare(
                  parameter, scope.conversions.convert(arguments.get(i), parameter.type())));
        }
        if (result == Primitive.VOID) {
          scope.expressions.discard(body);
          return Exprs.NULL;
        }
        return scope.lower(body, result);
      };
    }
    Expr function = out.freeze(scope.lower(node));
    return arguments ->
        scope.calls.invoke(
            Expr.Call.Kind.VIRTUAL,
            functional,
            function,
            arguments.stream().<Supplier<Expr>>map(each -> () -> each).toList(),
            node);
  }
}
