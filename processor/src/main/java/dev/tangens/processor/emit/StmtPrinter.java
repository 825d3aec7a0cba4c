package dev.tangens.processor.emit;

import com.palantir.javapoet.CodeBlock;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints statements, in the most ordinary form that Java has for each. */
final class StmtPrinter {
  private final ExprPrinter expressions;
  private final Names names;
  private final Types types;
  private final Type result;
  private final Map<Label, String> labels = new HashMap<>();
  private final Deque<Stmt> breakable = new ArrayDeque<>();
  private String origin = "";

  StmtPrinter(ExprPrinter expressions, Names names, Types types, Type result) {
    this.expressions = expressions;
    this.names = names;
    this.types = types;
    this.result = result;
  }

  CodeBlock block(List<Stmt> all) {
    List<Stmt> statements = all.stream().filter(each -> !statesDerivative(each)).toList();
    return names.scoped(() -> inline(statements));
  }

  private CodeBlock inline(List<Stmt> statements) {
    CodeBlock.Builder code = CodeBlock.builder();
    statements.forEach(statement -> code.add(print(statement)));
    return code.build();
  }

  private static CodeBlock braces(CodeBlock head, CodeBlock body) {
    return CodeBlock.of("$L{\n$>$L$<}", head, body);
  }

  private CodeBlock print(Stmt statement) {
    if (statement instanceof Stmt.If branch) {
      return line(branch(branch));
    } else if (statement instanceof Stmt.Loop loop) {
      return loop(null, loop);
    } else if (statement instanceof Stmt.Block block) {
      return scope(block);
    } else if (statement instanceof Stmt.Switch choice) {
      return choose(choice);
    } else if (statement instanceof Stmt.Try attempt) {
      return attempt(Handlers.printable(attempt, types));
    } else if (statement instanceof Stmt.Synchronized locked) {
      return line(
          braces(
              CodeBlock.of("synchronized ($L) ", expressions.print(locked.lock())),
              block(locked.body())));
    }
    return CodeBlock.of("$L;$L\n", simple(statement), origin(statement));
  }

  /** Returns a comment that names a statement's line in the source, unless the last one did. */
  private String origin(Stmt statement) {
    List<Place> places = new ArrayList<>();
    statement.expressions().forEach(expr -> expr.walk(part -> places.add(Exprs.place(part))));
    String found =
        places.stream()
            .filter(place -> place.line() > 0)
            .findFirst()
            .map(place -> " // " + place.file().replace('\\', '/') + ":" + place.line())
            .orElse(origin);
    boolean same = found.equals(origin);
    origin = found;
    return same ? "" : found;
  }

  private static CodeBlock line(CodeBlock code) {
    return CodeBlock.of("$L\n", code);
  }

  /** Prints a statement that has no blocks, without its semicolon. */
  private CodeBlock simple(Stmt statement) {
    if (statement instanceof Stmt.Declare declare) {
      Variable variable = declare.variable();
      CodeBlock value =
          declare.value() == null
              ? CodeBlock.of("")
              : CodeBlock.of(" = $L", expressions.assigned(declare.value(), variable.type()));
      return CodeBlock.of(
          "$T $L$L", expressions.type(variable.type()), names.declare(variable), value);
    } else if (statement instanceof Stmt.Assign assign) {
      return assign(assign.target(), assign.value());
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      Expr value = evaluate.value();
      if (value instanceof Expr.Call call
          && call.kind() == Expr.Call.Kind.SPECIAL
          && call.method().isConstructor()) {
        return chain(call);
      }
      return isCall(value)
          ? expressions.print(value)
          : simple(new Stmt.Declare(Variable.named("unused", value.type()), value));
    } else if (statement instanceof Stmt.Return exit) {
      return exit.value() == null
          ? CodeBlock.of("return")
          : CodeBlock.of("return $L", expressions.assigned(exit.value(), result));
    } else if (statement instanceof Stmt.Throw exit) {
      return CodeBlock.of("throw $L", expressions.print(exit.value()));
    } else if (statement instanceof Stmt.Break jump) {
      return jump("break", jump.label(), each -> true);
    }
    return jump("continue", ((Stmt.Continue) statement).label(), Stmt.Loop.class::isInstance);
  }

  private static boolean isCall(Expr value) {
    return value instanceof Expr.Call
        || value instanceof Expr.TwinCall
        || value.type() == Primitive.VOID;
  }

  /** Returns whether statements need a scope. A discarded value is printed as a declaration. */
  private static boolean declares(List<Stmt> statements) {
    return statements.stream()
        .anyMatch(
            each ->
                each instanceof Stmt.Declare
                    || (each instanceof Stmt.Block block && declares(block.body()))
                    || (each instanceof Stmt.Try attempt
                        && attempt.catches().isEmpty()
                        && declares(attempt.body()))
                    || (each instanceof Stmt.Evaluate discarded && !isCall(discarded.value())));
  }

  private CodeBlock chain(Expr.Call call) {
    ClassType owner = call.method().owner();
    return owner.has(Trait.INNER)
        ? CodeBlock.of(
            "$L.super($L)",
            expressions.print(call.arguments().get(0)),
            expressions.arguments(call, 1))
        : CodeBlock.of(
            "$L($L)",
            owner.equals(call.operands().get(0).type()) ? "this" : "super",
            expressions.arguments(call, 0));
  }

  private CodeBlock assign(Expr target, Expr value) {
    if (target instanceof Expr.Member member
        && (!expressions.isDirect(member)
            || (member.field().has(Trait.FINAL) && !member.field().owner().has(Trait.CLOSURE)))) {
      return expressions.store(member, value);
    }
    CodeBlock place = expressions.place(target);
    if (value instanceof Expr.Binary binary
        && !binary.operator().isTest()
        && Effect.of(target) != Effect.WRITES
        && (binary.type().equals(target.type()) || target.type() == Special.DERIVATIVE)
        && Exprs.same(binary.left(), target)) {
      boolean steps =
          (binary.is(Operator.ADD) || binary.is(Operator.SUBTRACT))
              && Exprs.number(binary.right()).equals(Optional.of(1.0))
              && target.type() == Primitive.INT;
      return steps
          ? CodeBlock.of("$L$L", place, binary.operator().toString().repeat(2))
          : CodeBlock.of(
              "$L $L= $L",
              place,
              binary.operator(),
              target.type().isReference()
                  ? expressions.print(binary.right())
                  : expressions.assigned(binary.right(), binary.right().type()));
    }
    boolean own = target instanceof Expr.Local || !types.hasWildcards(target.type());
    return CodeBlock.of(
        "$L = $L",
        place,
        own
            ? expressions.assigned(value, target.type())
            : expressions.erased(value, target.type()));
  }

  private CodeBlock jump(String keyword, Label label, Predicate<Stmt> takesIt) {
    Stmt innermost = breakable.stream().filter(takesIt).findFirst().orElse(null);
    Label nearest =
        innermost instanceof Stmt.Loop loop
            ? loop.label()
            : innermost instanceof Stmt.Switch choice ? choice.label() : null;
    if (label == nearest) {
      return CodeBlock.of(keyword);
    }
    if (!labels.containsKey(label)) {
      String name = label.name();
      for (int number = 2; labels.containsValue(name); number++) {
        name = label.name() + number;
      }
      labels.put(label, name);
    }
    return CodeBlock.of("$L $L", keyword, labels.get(label));
  }

  /** Puts a label before a statement if a jump in it has asked for one. */
  private CodeBlock labelled(Label label, CodeBlock code) {
    return labels.containsKey(label)
        ? CodeBlock.of("$L:\n$L\n", labels.get(label), code)
        : line(code);
  }

  private CodeBlock branch(Stmt.If branch) {
    if (branch.then().isEmpty() && !branch.otherwise().isEmpty()) {
      return branch(new Stmt.If(Exprs.not(branch.test()), branch.otherwise(), List.of()));
    }
    CodeBlock then =
        braces(CodeBlock.of("if ($L) ", expressions.print(branch.test())), block(branch.then()));
    List<Stmt> otherwise = branch.otherwise();
    if (otherwise.size() == 1 && otherwise.get(0) instanceof Stmt.If next) {
      return CodeBlock.of("$L else $L", then, branch(next));
    }
    return otherwise.isEmpty() ? then : braces(CodeBlock.of("$L else ", then), block(otherwise));
  }

  private CodeBlock scope(Stmt.Block block) {
    List<Stmt> body = block.body();
    boolean left = Stmts.any(body, new Stmt.Break(block.label())::equals);
    if (left) {
      return labelled(block.label(), braces(CodeBlock.of(""), block(body)));
    }
    // Names are unique in their scope, so the statements need no braces of their own.
    int end = body.size() - 2;
    if (end >= 0
        && body.get(end) instanceof Stmt.Declare start
        && body.get(end + 1) instanceof Stmt.Loop loop) {
      CodeBlock before = inline(body.subList(0, end));
      return CodeBlock.of("$L$L", before, names.scoped(() -> loop(start, loop)));
    }
    return inline(body);
  }

  private CodeBlock loop(Stmt.@Nullable Declare start, Stmt.Loop loop) {
    List<Stmt> update = loop.update();
    boolean simple =
        update.stream()
            .allMatch(
                step ->
                    step instanceof Stmt.Assign
                        || (step instanceof Stmt.Evaluate call && isCall(call.value())));
    Expr until =
        start == null
                && loop.test().equals(Exprs.TRUE)
                && update.size() == 1
                && update.get(0) instanceof Stmt.If last
                && last.equals(Stmts.when(last.test(), new Stmt.Break(loop.label())))
            ? last.test()
            : null;
    if (!simple && until == null) {
      return loop(start, Stmts.withUpdateInBody(loop));
    }
    CodeBlock first = start == null ? CodeBlock.of("") : simple(start);
    breakable.push(loop);
    CodeBlock body = block(loop.body());
    breakable.pop();
    if (until != null) {
      return labelled(
          loop.label(),
          CodeBlock.of(
              "$L while ($L);",
              braces(CodeBlock.of("do "), body),
              expressions.print(Exprs.not(until))));
    }
    CodeBlock test = expressions.print(loop.test());
    CodeBlock head =
        start == null && update.isEmpty()
            ? CodeBlock.of("while ($L) ", test)
            : CodeBlock.of(
                "for ($L; $L; $L) ",
                first,
                test,
                update.stream().map(this::simple).collect(CodeBlock.joining(", ")));
    return labelled(loop.label(), braces(head, body));
  }

  private CodeBlock choose(Stmt.Switch choice) {
    Type type = choice.selector().type();
    boolean constants = type instanceof ClassType declared && declared.has(Trait.ENUM);
    boolean byName = constants && !types.isAccessible(type);
    CodeBlock selector =
        expressions.print(byName ? HostOp.NAME.of(type, choice.selector()) : choice.selector());
    CodeBlock.Builder cases = CodeBlock.builder();
    breakable.push(choice);
    for (Stmt.Case group : choice.cases()) {
      Stream<String> heads =
          group.labels().stream()
              .map(
                  label ->
                      "case "
                          + (constants && !byName ? label.value() : Constants.spell(label.value()))
                          + ":");
      cases.add(
          "$L",
          Stream.concat(heads, group.isDefault() ? Stream.of("default:") : Stream.empty())
              .collect(Collectors.joining("\n")));
      boolean declares = declares(group.body());
      cases.add(
          declares
              ? line(braces(CodeBlock.of(" "), block(group.body())))
              : CodeBlock.of("\n$>$L$<", block(group.body())));
    }
    breakable.pop();
    return labelled(choice.label(), braces(CodeBlock.of("switch ($L) ", selector), cases.build()));
  }

  private CodeBlock attempt(Stmt.Try attempt) {
    if (attempt.catches().isEmpty() && attempt.cleanup().isEmpty()) {
      return scope(new Stmt.Block(new Label("block"), attempt.body()));
    }
    CodeBlock code = braces(CodeBlock.of("try "), block(attempt.body()));
    for (Stmt.Catch clause : attempt.catches()) {
      CodeBlock before = code;
      CodeBlock caught =
          clause.types().stream()
              .map(type -> CodeBlock.of("$T", types.name(type)))
              .collect(CodeBlock.joining(" | "));
      code =
          names.scoped(
              () ->
                  braces(
                      CodeBlock.of(
                          "$L catch ($L $L) ", before, caught, names.declare(clause.variable())),
                      block(clause.body())));
    }
    return line(
        attempt.cleanup().isEmpty()
            ? code
            : braces(CodeBlock.of("$L finally ", code), block(attempt.cleanup())));
  }

  /** A library's own code has filled such a field. */
  private static boolean statesDerivative(Stmt statement) {
    return statement instanceof Stmt.Assign store
        && store.target() instanceof Expr.Member member
        && member.field().has(Trait.MODELLED);
  }
}
