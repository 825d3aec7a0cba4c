package dev.tangens.processor.frontend;

import dev.tangens.processor.host.Annotations;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.RuleBook;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.jspecify.annotations.Nullable;

/**
 * What users have said about methods: supplied derivatives, equations, constants, published twins.
 */
final class Controls {
  private static final String ANNOTATIONS = "dev.tangens.annotations.";
  private static final String PUBLISHED = "dev.tangens.runtime.twin.Published";

  private final SourceProgram program;
  private final Host host;
  private final RuleBook rules;
  private final Map<Method, Optional<BlackBox>> boxes = new HashMap<>();

  /** For each variant of a method that is made here, the method as it is declared. */
  private final Map<Method, Method> declared = new HashMap<>();

  Controls(SourceProgram program, Host host, RuleBook rules) {
    this.program = program;
    this.host = host;
    this.rules = rules;
  }

  /** Returns what sets a method apart, given its class's name and its erased parameter types. */
  Set<Trait> traits(IMethodBinding binding) {
    ExecutableElement element = element(binding);
    if (element == null) {
      return Set.of();
    }
    if (!rules.of(element).isEmpty() || has(element, "Implicit")) {
      return Set.of(Trait.SUPPLIED);
    }
    return has(element, "Inactive") ? Set.of(Trait.INACTIVE) : Set.of();
  }

  private static boolean has(ExecutableElement element, String annotation) {
    return !Annotations.on(element, ANNOTATIONS + annotation).isEmpty();
  }

  @Nullable ExecutableElement element(@Nullable IMethodBinding binding) {
    if (binding == null
        || binding.isConstructor()
        || binding.getDeclaringClass().getQualifiedName().isEmpty()
        || binding.getDeclaringClass().isLocal()) {
      return null;
    }
    TypeElement owner = host.type(binding.getDeclaringClass().getErasure().getQualifiedName());
    return ElementFilter.methodsIn(owner == null ? List.of() : owner.getEnclosedElements()).stream()
        .filter(each -> matches(binding, each))
        .findFirst()
        .orElse(null);
  }

  boolean matches(IMethodBinding binding, ExecutableElement element) {
    return element.getSimpleName().contentEquals(binding.getName())
        && Stream.of(binding.getParameterTypes())
            .map(type -> type.getErasure().getQualifiedName())
            .toList()
            .equals(host.erasedParameters(element));
  }

  /** Returns the code that stands for a method with supplied derivatives or an equation. */
  Body body(Method method) {
    ExecutableElement element = Objects.requireNonNull(element(program.symbols().binding(method)));
    List<Variable> parameters =
        new ArrayList<>(
            method.has(Trait.STATIC) ? List.of() : List.of(Variable.named("self", method.owner())));
    int first = parameters.size();
    for (int i = 0; i < method.parameters().size(); i++) {
      parameters.add(
          new Variable(
              element.getParameters().get(i).getSimpleName().toString(),
              method.parameters().get(i),
              Variable.Origin.USER));
    }
    List<Expr> operands = parameters.stream().<Expr>map(Variable::read).toList();
    List<BlackBox.Partial> partials =
        rules.of(element).stream()
            .map(
                rule ->
                    new BlackBox.Partial(
                        Objects.requireNonNull(program.method(rule.rule())),
                        first + rule.parameter(),
                        rule.output() < 0 ? BlackBox.RESULT : first + rule.output()))
            .toList();
    if (partials.isEmpty()) {
      return new Body(method, parameters, implicit(method, element, operands), Place.NONE);
    }
    Expr call = exactly(method, box(method, new BlackBox.Supplied(partials)), operands);
    return new Body(method, parameters, List.of(Stmts.forward(call)), Place.NONE);
  }

  /** Solves with no derivatives, takes the residual at that root, and joins the two. */
  private List<Stmt> implicit(Method solver, ExecutableElement element, List<Expr> operands) {
    String name =
        String.join(
            "", Annotations.on(element, ANNOTATIONS + "Implicit").get(0).strings("residual"));
    Type type = solver.result();
    List<Type> wanted = Stream.concat(Stream.of(type), solver.parameters().stream()).toList();
    Method residual =
        ElementFilter.methodsIn(Host.owner(element).getEnclosedElements()).stream()
            .filter(each -> each.getSimpleName().contentEquals(name))
            .flatMap(each -> Stream.ofNullable(program.method(each)))
            .filter(
                each ->
                    each.parameters().equals(wanted)
                        && each.result().equals(type)
                        && (each.has(Trait.STATIC) || !solver.has(Trait.STATIC)))
            .findFirst()
            .orElse(null);
    boolean readable = residual != null && program.body(residual) != null;
    BlackBox published = readable ? null : find(solver);
    if (published != null) {
      return List.of(Stmts.forward(exactly(solver, box(solver, published), operands)));
    }
    if (residual == null
        || !readable
        || !(type == Primitive.DOUBLE || type.equals(new Type.Array(Primitive.DOUBLE)))) {
      String signature =
          type
              + " "
              + name
              + wanted.stream().map(Type::toString).collect(Collectors.joining(", ", "(", ")"));
      throw new Refusal(
          Problem.BAD_RULE.at(
              Place.NONE,
              "@Implicit on " + solver,
              "it must return double or double[], and its class must have the source of "
                  + signature));
    }
    Method entry =
        program.dispatcher(
            residual,
            Objects.requireNonNull(program.element(residual)).getParameters().stream()
                .map(each -> each.getSimpleName().toString())
                .toList());
    Variable solution = Variable.named("solution", type);
    Variable root = Variable.named("root", type);
    Variable gap = Variable.named("residual", type);
    int first = solver.has(Trait.STATIC) ? 0 : 1;
    List<Expr> atRoot =
        new ArrayList<>(operands.subList(residual.has(Trait.STATIC) ? first : 0, operands.size()));
    atRoot.add(residual.has(Trait.STATIC) ? 0 : 1, root.read());
    List<Expr> joined = new ArrayList<>(List.of(solution.read(), gap.read()));
    joined.addAll(atRoot);
    Body equation = Objects.requireNonNull(program.body(residual));
    Method join =
        box(
            variant(solver, Trait.STATIC),
            new BlackBox.Root(
                solver,
                residual,
                entry,
                solver.name() + "Residual" + (boxes.size() + 1),
                equation.place()));

    Set<Variable> mentioned = Stmts.mentions(equation.statements()).keySet();
    int offset = equation.parameters().size() - operands.size();
    List<Integer> read =
        IntStream.range(first, operands.size())
            .filter(i -> mentioned.contains(equation.parameters().get(offset + i)))
            .boxed()
            .toList();
    // The result may be an array with a derivative, where the residual needs a constant.
    Expr copy =
        type.isFloating()
            ? solution.read()
            : new Expr.Call(
                Expr.Call.Kind.VIRTUAL,
                program.symbols().method("java.lang.Object", "clone"),
                List.of(solution.read()),
                type,
                solver.owner(),
                Place.NONE);
    return List.of(
        new Stmt.Declare(
            solution, exactly(solver, box(solver, new BlackBox.Solver(read)), operands)),
        new Stmt.Declare(root, Expr.Modelled.held(copy)),
        new Stmt.Declare(gap, call(entry, atRoot)),
        new Stmt.Return(call(join, joined)));
  }

  Method declared(Method boxed) {
    return declared.getOrDefault(boxed, boxed);
  }

  /** Returns the method whose body does what a boxed method really does, if that can be known. */
  @Nullable Method original(Method boxed) {
    BlackBox box = blackBox(boxed);
    Method method = declared(boxed);
    if (box instanceof BlackBox.Builtin
        || box instanceof BlackBox.Root
        || method.has(Trait.ABSTRACT)) {
      return null;
    }
    Method original = variant(method, Trait.ORIGINAL);
    declared.put(original, method);
    return program.body(original) == null ? null : original;
  }

  /** Without source, the body just calls the method, whose class file then says what it does. */
  @Nullable Body originalBody(Method original) {
    Method method = Objects.requireNonNull(declared.get(original));
    if (method.owner().has(Trait.SOURCE)) {
      Body body = program.source(method);
      return body == null
          ? null
          : new Body(original, body.parameters(), body.statements(), body.place());
    }
    List<Variable> parameters =
        Stream.concat(
                Stream.ofNullable(method.has(Trait.STATIC) ? null : method.owner()),
                method.parameters().stream())
            .map(type -> Variable.named("argument", type))
            .toList();
    Expr call =
        call(
            variant(method, Trait.INACTIVE),
            parameters.stream().<Expr>map(Variable::read).toList());
    return new Body(original, parameters, List.of(Stmts.forward(call)), Place.NONE);
  }

  /** An override may call this very method as that of its superclass, and must not get itself. */
  private Expr exactly(Method method, Method boxed, List<Expr> operands) {
    boolean overridden =
        method.isOverridable()
            && !method.has(Trait.ABSTRACT)
            && program.targets(method, method.owner()).stream()
                .anyMatch(target -> !target.method().equals(method));
    return overridden
        ? new Expr.Call(
            Expr.Call.Kind.SPECIAL, boxed, operands, boxed.result(), boxed.owner(), Place.NONE)
        : call(boxed, operands);
  }

  static Expr call(Method method, List<Expr> operands) {
    return new Expr.Call(
        Expr.Call.Kind.of(method), method, operands, method.result(), method.owner(), Place.NONE);
  }

  /** Returns the same method as one that has no body, so that a call of it runs the original. */
  static Method variant(Method method, Trait more) {
    Set<Trait> traits = EnumSet.of(Trait.FINAL, Trait.BLACK_BOX, more);
    traits.addAll(method.traits());
    traits.removeAll(Set.of(Trait.SUPPLIED, Trait.ABSTRACT));
    return new Method(
        method.owner(),
        method.name(),
        method.parameters(),
        method.result(),
        method.thrown(),
        traits);
  }

  private Method box(Method method, BlackBox box) {
    Method boxed = variant(method, Trait.BLACK_BOX);
    Method distinct =
        box instanceof BlackBox.Root
            ? new Method(
                boxed.owner(),
                "<root of " + method.name() + ">",
                boxed.parameters(),
                boxed.result(),
                List.of(),
                boxed.traits())
            : boxed;
    boxes.put(distinct, Optional.of(box));
    declared.put(distinct, method);
    return distinct;
  }

  /** Returns how a method is differentiated without its code, if it is. */
  @Nullable BlackBox blackBox(Method method) {
    if (!boxes.containsKey(method)) {
      boxes.put(
          method,
          Optional.ofNullable(
              method.has(Trait.SUPPLIED) || method.has(Trait.INACTIVE) ? null : find(method)));
    }
    return boxes.getOrDefault(method, Optional.empty()).orElse(null);
  }

  private @Nullable BlackBox find(Method method) {
    ClassType owner = method.owner();
    if (owner.is("dev.tangens.runtime.LinearAlgebra")) {
      return BlackBox.Builtin.LINEAR_ALGEBRA;
    }
    if (method.is("dev.tangens.runtime.Tangens", "derivativeNorm")) {
      return BlackBox.Builtin.DERIVATIVE_NORM;
    }
    String twins =
        (owner.packageName().isEmpty() ? "" : owner.packageName() + ".")
            + String.join("_", owner.simpleNames())
            + "Tangents";
    TypeElement generated = owner.has(Trait.SOURCE) || owner.isPlatform() ? null : host.type(twins);
    for (ExecutableElement twin :
        ElementFilter.methodsIn(generated == null ? List.of() : generated.getEnclosedElements())) {
      for (Annotations published : Annotations.on(twin, PUBLISHED)) {
        if (!published.integers("format").equals(List.of(1))) {
          throw new Refusal(Problem.NEWER_FORMAT.at(Place.NONE, twins));
        }
        if (published.strings("method").equals(List.of(method.name() + method.descriptor()))) {
          String name = twin.getSimpleName().toString();
          // The first release did not state the order.
          boolean secondOrder =
              published.integers("order").contains(2)
                  || Objects.requireNonNull(twin.getEnclosingElement())
                      .getEnclosedElements()
                      .stream()
                      .anyMatch(
                          each ->
                              each.getSimpleName()
                                  .contentEquals(name.replaceFirst("Tangent$", "Hessian")));
          return published(method, name, published, secondOrder);
        }
      }
    }
    return null;
  }

  private static BlackBox published(
      Method method, String twin, Annotations published, boolean secondOrder) {
    List<Integer> written = published.integers("written");
    List<Integer> outputs = published.integers("outputs");
    boolean continues = published.values("continues").contains(true);
    Stream<Integer> continued =
        outputs.stream().filter(each -> continues && each != BlackBox.RESULT);
    String inAdjoint = String.join("", published.strings("inAdjoint"));
    return new BlackBox.Published(
        new Op.PublishedTwin(
            method.owner(),
            twin,
            inAdjoint.isEmpty() ? null : inAdjoint,
            published.values("pure").contains(true)
                ? written.stream().map(method.parameters()::get).toList()
                : null,
            continues),
        Stream.concat(published.integers("inputs").stream(), continued).distinct().toList(),
        outputs,
        written,
        secondOrder);
  }
}
