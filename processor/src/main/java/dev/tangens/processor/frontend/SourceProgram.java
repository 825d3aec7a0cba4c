package dev.tangens.processor.frontend;

import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.RuleBook;
import dev.tangens.processor.host.Sources;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Program.Earlier;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.eclipse.jdt.core.dom.ClassInstanceCreation;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.jspecify.annotations.Nullable;

/** The program that one round of annotation processing can see. */
public final class SourceProgram implements Program {
  // Several passes take time in the square of this. A for loop is two levels.
  private static final int DEEPEST = 1024;

  private final Symbols symbols;
  private final Sources sources;
  private final Hierarchy hierarchy;
  private final Controls controls;
  private final Set<String> read = new HashSet<>();
  private final Set<String> created = new HashSet<>();
  private final Map<List<Object>, Method> resolved = new HashMap<>();
  private final Closures closures = new Closures();
  private final LocalClasses localClasses = new LocalClasses(this);
  private final EarlierFunctions earlier = new EarlierFunctions(this);
  private final Map<ClassType, Boolean> live = new HashMap<>();
  private final Map<ClassType, List<Method>> hooks = new HashMap<>();
  private final Map<Method, Optional<Body>> bodies = new HashMap<>();
  private final Map<Method, Obstacle> obstacles = new HashMap<>();
  private final Map<ClassType, List<ClassType>> subclasses = new HashMap<>();

  private Function<Method, @Nullable Body> generated = unused -> null;

  public SourceProgram(Host host, Sources sources, RuleBook rules) {
    this.controls = new Controls(this, host, rules);
    this.symbols = new Symbols(new Jdt(host, sources::text), controls::traits);
    this.sources = sources;
    this.hierarchy = new Hierarchy(symbols);
  }

  /** Returns the method that the host knows as this element, unless its source is hidden. */
  public @Nullable Method method(ExecutableElement element) {
    TypeElement owner = Host.owner(element);
    TypeElement top = owner;
    while (top.getEnclosingElement() instanceof TypeElement outer) {
      top = outer;
    }
    symbols.unit(top.getQualifiedName().toString());
    ITypeBinding binding = symbols.find(owner.getQualifiedName().toString());
    return Stream.of(binding == null ? new IMethodBinding[0] : binding.getDeclaredMethods())
        .filter(each -> controls.matches(each, element))
        .map(symbols::method)
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns a method that does what a call of this one does, in whichever class the receiver is.
   */
  public Method dispatcher(Method method, List<String> names) {
    if (!method.isOverridable()) {
      return method;
    }
    Method dispatcher =
        new Method(
            method.owner(),
            method.name(),
            method.parameters(),
            method.result(),
            method.thrown(),
            EnumSet.of(Trait.FINAL, Trait.PRIVATE));
    List<Variable> parameters = new ArrayList<>(List.of(Variable.named("self", method.owner())));
    for (int i = 0; i < method.parameters().size(); i++) {
      parameters.add(new Variable(names.get(i), method.parameters().get(i), Variable.Origin.USER));
    }
    List<Expr> operands = parameters.stream().<Expr>map(Variable::read).toList();
    Expr call =
        new Expr.Call(
            Expr.Call.Kind.VIRTUAL, method, operands, method.result(), method.owner(), Place.NONE);

    define(new Body(dispatcher, parameters, List.of(Stmts.forward(call)), Place.NONE));
    return dispatcher;
  }

  @Override
  public List<Method> methods(ClassType type) {
    return Stream.of(Objects.requireNonNull(symbols.binding(type)).getDeclaredMethods())
        .map(symbols::method)
        .toList();
  }

  /** Returns a new class for static methods that the compiler makes. */
  public ClassType declareHolder(String name) {
    return closures.declare(name, Closures.details(List.of(type("java.lang.Object")), List.of()));
  }

  /** Completes such a class. */
  public void define(Closure holder) {
    closures.define(holder, null);
  }

  /** Says where the bodies of generated methods come from. */
  public void nest(Function<Method, @Nullable Body> bodies) {
    generated = bodies;
  }

  /** Returns the method that a black box stands for. */
  public Method declared(Method boxed) {
    return controls.declared(boxed);
  }

  /** Gives a method this code in place of its source. */
  private void define(Body body) {
    bodies.put(body.method(), Optional.of(body));
  }

  @Override
  public boolean isMentioned(ClassType type) {
    return created.contains(type.simpleName()) || sources.mentions(type.simpleName());
  }

  @Override
  public @Nullable String jarOf(ClassType type) {
    return sources.jarOf(type.packageName(), type.simpleNames().get(0));
  }

  @Override
  public @Nullable Body body(Method method) {
    if (method.owner().has(Trait.CLOSURE)) {
      return method.has(Trait.ABSTRACT) ? null : closures.body(method);
    }
    if (!bodies.containsKey(method)) {
      bodies.put(method, Optional.ofNullable(lower(method)));
    }
    return bodies.getOrDefault(method, Optional.empty()).orElse(null);
  }

  private @Nullable Body lower(Method method) {
    if (method.has(Trait.SUPPLIED)) {
      return controls.body(method);
    }
    if (method.has(Trait.ORIGINAL)) {
      return controls.originalBody(method);
    }
    Body model;
    try {
      model = generated.apply(method);
    } catch (Refusal refusal) {
      // With constant arguments, the call needs no derivative.
      obstacles.put(
          method,
          new Obstacle(Place.NONE, refusal.finding().text(), Obstacle.Kind.UNSUPPORTED, refusal));
      return null;
    }
    model = model != null ? model : new LibraryModels(symbols).body(method);
    Body body = model != null ? model : source(method);
    return body == null || !method.owner().packageName().equals("dev.tangens.runtime.twin")
        ? body
        : new Body(
            method,
            body.parameters(),
            Stmts.mapExpressions(body.statements(), LedgerOp::replacingCalls),
            body.place());
  }

  /** Lowers a method as it is written. */
  @Nullable Body source(Method method) {
    IMethodBinding binding = method.owner().has(Trait.SOURCE) ? symbols.binding(method) : null;
    Unit unit = binding == null ? null : symbols.unit(binding.getDeclaringClass());
    if (binding == null || unit == null) {
      return null;
    }
    if (read.add(unit.text().topLevel())) {
      Nodes.all(unit.tree(), ClassInstanceCreation.class)
          .forEach(
              creation -> created.add(creation.getType().toString().replaceAll("<.*|.*\\.", "")));
    }
    try {
      return withinLimit(StudentCentre.mend(new Bodies(this, unit, binding).lower(), symbols));
    } catch (CannotLower e) {
      obstacles.put(method, e.obstacle);
      return null;
    } catch (Refusal e) {
      throw e;
    } catch (RuntimeException e) {
      // The method may never get an active value, and then it need not be read at all.
      obstacles.put(method, new Obstacle(Place.NONE, Problem.describe(e), Obstacle.Kind.INTERNAL));
      return null;
    }
  }

  /**
   * Returns whether a method read so far lacks a return statement. It is not refused: javac would
   * stop at the missing twins, before its flow analysis names the cause.
   */
  public boolean lacksReturn() {
    return bodies.values().stream()
        .flatMap(Optional::stream)
        .filter(body -> !body.method().isConstructor() && body.method().result() != Primitive.VOID)
        .anyMatch(body -> Stmts.completes(body.statements()));
  }

  private static @Nullable Body withinLimit(@Nullable Body body) {
    if (body != null && Stmts.depth(body.statements()) > DEEPEST) {
      throw new CannotLower(
          new Obstacle(body.place(), "nests its statements too deeply", Obstacle.Kind.LIMIT));
    }
    return body;
  }

  @Override
  public @Nullable Obstacle obstacle(Method method) {
    return obstacles.get(method);
  }

  @Override
  public List<Target> targets(Method method, ClassType receiver) {
    List<ClassType> candidates = new ArrayList<>(subclasses(receiver));
    closures.types().stream().filter(type -> type.isSubtypeOf(receiver)).forEach(candidates::add);
    List<Target> targets = new ArrayList<>();
    for (ClassType type : candidates) {
      Method lambda = closures.lambdaMethod(type);
      ClassType declared = lambda == null ? type : type.supertypes().get(1);
      Method found =
          resolved.computeIfAbsent(
              List.of(declared, method),
              unused ->
                  hierarchy.resolve(Objects.requireNonNull(symbols.binding(declared)), method));
      if (lambda != null && found.has(Trait.ABSTRACT)) {
        targets.add(new Target(type, lambda));
      } else if (!found.has(Trait.ABSTRACT) || found.has(Trait.SUPPLIED)) {
        targets.add(new Target(type, found));
      }
    }
    return targets;
  }

  @Override
  public List<ClassType> subclasses(ClassType type) {
    return subclasses.computeIfAbsent(type, this::visibleSubclasses);
  }

  @Override
  public List<Method> hooks(ClassType type) {
    Method lambda = closures.lambdaMethod(type);
    if (lambda != null) {
      ClassType implemented = type.supertypes().get(1);
      List<Method> all =
          new ArrayList<>(implemented.has(Trait.SOURCE) ? hooks(implemented) : List.of());
      if (hierarchy.isInheritedFromUnseen(symbols.binding(implemented), lambda)) {
        all.add(lambda);
      }
      return all;
    }
    return hooks.computeIfAbsent(type, unused -> hierarchy.hooks(symbols.binding(type)));
  }

  @Override
  public List<Earlier> earlier(String topLevel, ClassType type) {
    Unit unit = symbols.unit(topLevel);
    return unit == null || unit.text().library() ? List.of() : earlier.in(unit, type);
  }

  @Override
  public List<String> mentioning(String regex) {
    return sources.mentioning(regex);
  }

  /** Returns this build's top-level classes that have some simple name. */
  List<String> declaring(String name) {
    return sources.declaring(name);
  }

  @Override
  public boolean hasLiveInitializer(ClassType type) {
    ITypeBinding binding = symbols.binding(type);
    return binding != null
        && !type.has(Trait.LIBRARY)
        && !type.has(Trait.CLOSURE)
        && live.computeIfAbsent(
            type,
            unused -> StaticInitializers.reachOut(binding, symbols.declaration(binding, binding)));
  }

  @Override
  public byte @Nullable [] classFile(String name) {
    return sources.classFile(name);
  }

  @Override
  public @Nullable Method original(Method boxed) {
    return controls.original(boxed);
  }

  /** A library's own lists and maps are containers like the platform's, so they are left out. */
  private List<ClassType> visibleSubclasses(ClassType parent) {
    if (parent.has(Trait.CLOSURE)) {
      return List.of();
    }
    Stream<ITypeBinding> anonymous =
        sources.creating(parent.simpleName()).stream()
            .flatMap(name -> Stream.ofNullable(symbols.unit(name)))
            .flatMap(unit -> Hierarchy.inStaticFields(unit).stream())
            .filter(type -> symbols.classType(type).isSubtypeOf(parent));
    return Stream.concat(
            Stream.concat(
                    Stream.ofNullable(parent.has(Trait.SOURCE) ? symbols.binding(parent) : null),
                    sources
                        .subclasses(
                            parent.binaryName(),
                            !parent.isPlatform()
                                || parent.packageName().equals("java.util.function"))
                        .stream()
                        .flatMap(name -> Stream.ofNullable(symbols.find(name))))
                .flatMap(binding -> hierarchy.withConstantBodies(binding).stream()),
            anonymous)
        .map(symbols::classType)
        .distinct()
        .toList();
  }

  @Override
  public Closure closure(ClassType type) {
    return closures.get(type);
  }

  @Override
  public ClassType type(String name) {
    return symbols.named(name);
  }

  Symbols symbols() {
    return symbols;
  }

  Closures closures() {
    return closures;
  }

  LocalClasses localClasses() {
    return localClasses;
  }

  /** Returns the field that leads from an instance to its enclosing one, if there is one. */
  @Nullable Field outerField(ClassType type) {
    LocalClasses.Local local = localClasses.of(type);
    if (local != null) {
      return local.captures().outer() == null ? null : local.fields().get(0);
    }
    ITypeBinding binding = symbols.binding(type);
    return binding != null && Symbols.isInner(binding) ? symbols.outerField(binding) : null;
  }

  /** Returns a class's method of this name that takes no arguments. */
  Method inherited(ClassType type, String name) {
    return Hierarchy.ancestry(Objects.requireNonNull(symbols.binding(type)))
        .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()))
        .filter(each -> each.getName().equals(name) && each.getParameterTypes().length == 0)
        .map(symbols::method)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the host's element for a method. */
  public @Nullable ExecutableElement element(Method method) {
    return controls.element(symbols.binding(method));
  }

  @Override
  public @Nullable BlackBox blackBox(Method method) {
    return controls.blackBox(method);
  }
}
