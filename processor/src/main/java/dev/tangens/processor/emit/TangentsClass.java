package dev.tangens.processor.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.tangens.processor.activity.Root;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Assembles the class of twins for one class. */
public final class TangentsClass {
  /** The class that generated code must be able to see, for SIMD. */
  public static final String VECTOR = "jdk.incubator.vector.DoubleVector";

  // Twins repeat the user's code, whose warnings the user has had already, with generics erased.
  private static final String WARNINGS =
      Stream.of(
              "all",
              "auxiliaryclass",
              "cast",
              "deprecation",
              "divzero",
              "fallthrough",
              "finally",
              "overrides",
              "preview",
              "rawtypes",
              "removal",
              "serial",
              "synchronization",
              "identity",
              "unchecked",
              "varargs")
          .map(Constants::spell)
          .collect(Collectors.joining(",$W", "{", "}"));

  private static final Pattern CAPITALISED = Pattern.compile("(?<![a-zA-Z])[A-Z][A-Za-z]+");

  /** JavaPoet gives three lines to a one-line comment, and two to an empty body. */
  private static final Pattern SHORT_COMMENT = Pattern.compile("/\\*\\*\n +\\* (.*)\n +\\*/\n");

  private final TypeElement owner;
  private final boolean simd;
  private final Types types;
  private final Access access;
  private final DerivativeTypes derivatives;
  private final Methods methods;
  private final Function<ClassType, Closure> definitions;
  private final Map<String, Method> signatures = new HashMap<>();
  private final Set<String> residuals = new HashSet<>();
  private final Set<String> derived = new HashSet<>();
  private final Map<String, Integer> adjointEntries = new HashMap<>();
  private final List<MethodSpec> entries = new ArrayList<>();
  private final Map<Twin.Id, MethodSpec> twins = new LinkedHashMap<>();
  private final List<TypeSpec> closures = new ArrayList<>();
  private int closuresSeen;

  /**
   * Starts an empty class.
   *
   * @param neighbours whether its package has a class of some name, which would hide that of {@code
   *     java.lang}
   * @param definitions gives the code of a closure class
   */
  public TangentsClass(
      TypeElement owner,
      Predicate<String> neighbours,
      Program program,
      Function<ClassType, Closure> definitions,
      boolean simd) {
    this.owner = owner;
    this.simd = simd;
    this.definitions = definitions;
    this.types = new Types(nameFor(owner), program, neighbours);
    this.access = new Access(types);
    this.derivatives = new DerivativeTypes(types);
    this.methods = new Methods(types, access);
  }

  /** Returns the name of the class of twins: {@code Outer_InnerTangents}. */
  public static String qualifiedName(TypeElement owner) {
    return nameFor(owner).canonicalName();
  }

  private static ClassName nameFor(TypeElement owner) {
    ClassName name = ClassName.get(owner);
    return nameFor(name.packageName(), name.simpleNames());
  }

  static ClassName nameFor(String packageName, List<String> simpleNames) {
    return ClassName.get(packageName, String.join("_", simpleNames) + "Tangents");
  }

  /**
   * Adds the methods of a job, after those that are derived from it. After a refusal the class is
   * not fit to be printed.
   */
  public Job add(Job job) {
    if (!job.plan().signature().exposed()) {
      derived.add(job.plan().signature().name());
    }
    for (Plan plan : job.plans()) {
      Signature signature = plan.signature();
      if (signature.purpose() != Signature.Purpose.RESIDUAL || residuals.add(signature.name())) {
        entries(plan, plan.equals(job.plan()) ? job.gradient() : null)
            .forEach(entry -> add(entry, signature.method()));
      }
    }
    job.twins()
        .forEach(
            twin ->
                twins.computeIfAbsent(twin.id(), unused -> ClassLimits.check(methods.twin(twin))));
    // Printing one closure class may name another.
    while (closuresSeen < types.closures().size()) {
      closures.add(methods.closure(definitions.apply(types.closures().get(closuresSeen++))));
    }
    return job;
  }

  private List<MethodSpec> entries(Plan plan, Job.@Nullable Gradient gradient) {
    List<MethodSpec> all = new ArrayList<>();
    String inAdjoint = adjointEntryName(plan);
    for (Mode mode : Mode.TANGENTS) {
      if (plan.signature().modes().contains(mode)) {
        Declaration declaration = new Declaration(plan.signature(), types);
        all.addAll(
            new Entries(plan, mode, declaration, derivatives)
                .methods(
                    new Runner(plan, mode, declaration, derivatives, types, access).print(),
                    inAdjoint));
      }
    }
    if (plan.signature().hasFunction()) {
      all.addAll(
          new WholeDerivatives(
                  plan, new Declaration(plan.signature(), types), derivatives, types, access)
              .methods(gradient, derived.contains(plan.signature().slopes())));
    }
    if (inAdjoint != null && gradient != null) {
      all.add(new AdjointEntry(plan, types, access).print(inAdjoint, gradient));
    }
    return all;
  }

  /** Each has its own name, since overloads with distinct twins could clash here. */
  private @Nullable String adjointEntryName(Plan plan) {
    // Only a forward mode can answer derivativeNorm.
    if (!plan.signature().isPublished() || plan.stability() == Root.Stability.CONVERGING) {
      return null;
    }
    String name = plan.signature().name() + "InAdjoint";
    int number = adjointEntries.merge(name, 1, Integer::sum);
    return number == 1 ? name : name + number;
  }

  private void add(MethodSpec entry, Method original) {
    String erased =
        entry.name() + entry.parameters().stream().map(each -> erasure(each.type())).toList();
    Method other = signatures.putIfAbsent(erased, original);
    if (other != null) {
      throw new Refusal(
          Problem.NAME_CLASH.at(Place.NONE, "The twins of " + original, "those of " + other));
    }
    entries.add(ClassLimits.check(entry));
  }

  private static String erasure(TypeName type) {
    return type instanceof ParameterizedTypeName generic
        ? generic.rawType().toString()
        : type instanceof ArrayTypeName array
            ? erasure(array.componentType()) + "[]"
            : type.toString();
  }

  /** Returns the text of the source file, with the methods for users first. */
  public String print() {
    TypeSpec.Builder spec =
        TypeSpec.classBuilder(types.generated())
            .addJavadoc(
                "Derivatives of the methods of {@code $L}. Generated by Tangens; do not edit.\n",
                owner.getSimpleName())
            .addAnnotation(
                AnnotationSpec.builder(SuppressWarnings.class).addMember("value", WARNINGS).build())
            .addModifiers(
                isPublic()
                    ? new Modifier[] {Modifier.PUBLIC, Modifier.FINAL}
                    : new Modifier[] {Modifier.FINAL})
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    entries.stream()
        .sorted(Comparator.comparing(method -> method.modifiers().contains(Modifier.PRIVATE)))
        .forEach(spec::addMethod);
    if (simd) {
      spec.addField(RuntimeTypes.species());
    }
    spec.addMethods(twins.values()).addTypes(derivatives.records()).addTypes(closures);

    access.build().ifPresent(spec::addType);
    String text = ClassLimits.check(print(spec));
    String[] hidden =
        CAPITALISED
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .distinct()
            .filter(
                name -> isInJavaLang(name) && types.hasNamesake(ClassName.get("java.lang", name)))
            .toArray(String[]::new);
    spec.alwaysQualify(hidden);
    return hidden.length == 0 ? text : print(spec);
  }

  private String print(TypeSpec.Builder spec) {
    String text =
        JavaFile.builder(types.generated().packageName(), ClassLimits.check(spec.build()))
            .skipJavaLangImports(true)
            .build()
            .toString();
    return SHORT_COMMENT
        .matcher(text)
        .replaceAll("/** $1 */\n")
        .replaceFirst("\\(\\) \\{\n  }", "() {}");
  }

  private boolean isPublic() {
    for (javax.lang.model.element.Element outer = owner;
        outer instanceof TypeElement;
        outer = outer.getEnclosingElement()) {
      if (!outer.getModifiers().contains(Modifier.PUBLIC)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isInJavaLang(String simpleName) {
    return Object.class.getResource(simpleName + ".class") != null;
  }
}
