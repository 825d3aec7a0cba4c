package dev.tangens.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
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

  MethodSpec twin(Twin twin) {
    Method method = twin.method();
    String how =
        switch (twin.kind()) {
          case LINEAR -> throw new IllegalStateException(twin.name() + " was not lowered");
          case SCALAR -> "in one direction";
          case DENSE -> "in dense directions";
          case SPARSE -> "in sparse directions";
          case ADJOINT -> "forwards and then backwards";
          case FORWARD_SWEEP -> "forwards, saving what its adjoint needs";
          case BACKWARD_SWEEP ->
              "backwards, from the adjoints of its results to those of its arguments";
        };
    Mode mode = twin.kind().mode();
    return print(
        () ->
            MethodSpec.methodBuilder(twin.name())
                .addJavadoc("{@code $L} $L.\n", method, how)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(types.declared(method.result(), mode)),
        new Body(method, twin.parameters(), twin.statements(), Place.NONE),
        mode,
        RuntimeTypes.pass(mode));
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
    closure
        .fields()
        .forEach(field -> spec.addField(types.declared(field.type(), Mode.SCALAR), field.name()));
    Set<String> signatures = new HashSet<>();
    for (Body member : closure.members()) {
      // Where a parameter's type cannot be named, a method already has its bridge's signature.
      if (signatures.add(
          member.method().name()
              + member.method().parameters().stream().map(types::name).toList())) {
        spec.addMethod(print(() -> header(member.method()), member, Mode.SCALAR, null));
      }
    }
    return spec.build();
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
        // A member of a closure may override one of a raw supertype.
        spec.addParameter(
            passType == null ? types.name(parameter.type()) : expressions.type(parameter.type()),
            names.declare(parameter));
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
