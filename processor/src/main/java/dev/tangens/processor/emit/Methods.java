package dev.tangens.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Twin;
import dev.tangens.processor.lower.Mode;
import dev.tangens.processor.optimize.Tidy;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Prints twins and the members of closure classes. */
final class Methods {
  private final Types types;
  private final Access access;

  Methods(Types types, Access access) {
    this.types = types;
    this.access = access;
  }

  MethodSpec twin(Twin twin, Mode mode) {
    String how =
        mode == Mode.SCALAR
            ? "in one direction"
            : "in " + mode.name().toLowerCase(Locale.ROOT) + " directions";
    return twin(twin, how, mode, RuntimeTypes.pass(mode));
  }

  /** Prints a sweep of an adjoint, whose shadows are like those for one direction. */
  MethodSpec adjoint(Twin twin, String how) {
    return twin(twin, how, Mode.SCALAR, RuntimeTypes.ADJOINT_PASS);
  }

  private MethodSpec twin(Twin twin, String how, Mode mode, TypeName pass) {
    Method method = twin.method();
    return print(
        () ->
            MethodSpec.methodBuilder(twin.name())
                .addJavadoc("{@code $L} $L.\n", method, how)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(types.name(method.result())),
        new Body(method, twin.parameters(), twin.statements(), Place.NONE),
        mode,
        pass);
  }

  TypeSpec closure(Closure closure) {
    ClassType type = closure.type();
    TypeSpec.Builder spec =
        TypeSpec.classBuilder(types.name(type))
            .addJavadoc("Stands for a lambda or a local class.\n")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC);
    if (type.has(Trait.ABSTRACT)) {
      spec.addModifiers(Modifier.ABSTRACT);
    }
    for (ClassType parent : type.supertypes()) {
      if (!types.isAccessible(parent)) {
        throw new Refusal(
            Problem.UNSUPPORTED.at(
                closure.members().get(closure.members().size() - 1).place(),
                "a lambda or local class of the private type " + parent));
      }
      if (parent.has(Trait.INTERFACE)) {
        spec.addSuperinterface(types.name(parent));
      } else {
        spec.superclass(types.name(parent));
      }
    }
    closure.fields().forEach(field -> spec.addField(types.name(field.type()), field.name()));
    Set<String> signatures = new HashSet<>();
    for (Body member : closure.members()) {
      Body tidy =
          new Body(
              member.method(), member.parameters(), Tidy.apply(superFirst(member)), member.place());
      // Where a parameter's type cannot be named, a method already has its bridge's signature.
      if (signatures.add(
          member.method().name()
              + member.method().parameters().stream().map(types::name).toList())) {
        spec.addMethod(print(() -> header(member.method()), tidy, Mode.SCALAR, null));
      }
    }
    return spec.build();
  }

  /** Java source cannot store what a closure captures before it calls the superclass. */
  private static List<Stmt> superFirst(Body member) {
    List<Stmt> statements = new ArrayList<>(member.statements());
    int call =
        IntStream.range(0, statements.size())
            .filter(i -> Stmts.chained(statements.get(i)) != null)
            .findFirst()
            .orElse(-1);
    int stores =
        (int)
            statements.stream()
                .takeWhile(
                    each ->
                        each instanceof Stmt.Assign store && store.target() instanceof Expr.Member)
                .count();
    if (call > 0) {
      Collections.rotate(statements.subList(0, call + 1), -stores);
    }
    return statements;
  }

  private MethodSpec.Builder header(Method method) {
    if (method.isConstructor()) {
      return MethodSpec.constructorBuilder();
    }
    MethodSpec.Builder spec =
        MethodSpec.methodBuilder(method.name())
            .addModifiers(Modifier.PUBLIC)
            .returns(types.name(method.result()));
    return method.has(Trait.STATIC)
        ? spec.addModifiers(Modifier.STATIC)
        : method.has(Trait.ABSTRACT) ? spec.addModifiers(Modifier.ABSTRACT) : spec;
  }

  /** Prints a twin, or without a pass a member of a closure class. */
  private MethodSpec print(
      Supplier<MethodSpec.Builder> header, Body body, Mode mode, @Nullable TypeName passType) {
    Set<String> classes = new HashSet<>();
    MethodSpec first = print(header.get(), body, mode, passType, Set.of(), classes);
    // Which classes a variable must not hide is known only now.
    boolean hides =
        Stream.concat(
                    body.parameters().stream(), Stmts.mentions(body.statements()).keySet().stream())
                .map(Variable::name)
                .anyMatch(classes::contains)
            || Stmts.any(
                body.statements(),
                statement ->
                    statement instanceof Stmt.Declare declare
                        && classes.contains(declare.variable().name()));
    return hides ? print(header.get(), body, mode, passType, Set.copyOf(classes), classes) : first;
  }

  private MethodSpec print(
      MethodSpec.Builder spec,
      Body body,
      Mode mode,
      @Nullable TypeName passType,
      Set<String> forbidden,
      Set<String> classes) {
    Method method = body.method();
    Names names = new Names(body.parameters(), body.statements(), forbidden);
    Variable pass = Variable.named("pass", Special.SHADOW);
    ExprPrinter expressions = new ExprPrinter(types, access, names, mode, pass, classes);
    for (Variable parameter : body.parameters()) {
      if (passType == null && !method.has(Trait.STATIC) && parameter == body.parameters().get(0)) {
        names.self(parameter);
      } else {
        spec.addParameter(expressions.type(parameter.type()), names.declare(parameter));
      }
    }
    if (passType != null) {
      spec.addParameter(passType, names.declare(pass));
    }
    method.thrown().stream().map(types::name).distinct().forEach(spec::addException);
    return method.has(Trait.ABSTRACT)
        ? spec.build()
        : spec.addCode(
                new StmtPrinter(expressions, names, types, method.result())
                    .block(body.statements()))
            .build();
  }
}
