package dev.tangens.processor.frontend;

import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.SourceText;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.core.WorkingCopyOwner;
import org.eclipse.jdt.core.dom.AST;
import org.eclipse.jdt.core.dom.CompilationUnit;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.internal.compiler.Compiler;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.env.AccessRestriction;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;
import org.eclipse.jdt.internal.core.util.CommentRecorderParser;
import org.jspecify.annotations.Nullable;

/**
 * Typed trees from JDT's compiler, with one set of bindings for all files. JDT offers this only to
 * an Eclipse workspace or a class path, so this class alone uses its internals.
 */
final class Jdt {
  private final Map<String, String> options = new HashMap<>();
  private final HostNames names;
  private final Resolver resolver;
  private final Object bindingTables;
  private final IdentityHashMap<CompilationUnitDeclaration, Unit> units = new IdentityHashMap<>();

  Jdt(Host host, Function<TypeElement, @Nullable SourceText> sources) {
    int release = Runtime.version().feature();
    String asked = host.environment().getSourceVersion().name().replace("RELEASE_", "");
    int latest = Integer.parseInt(CompilerOptions.getLatestVersion());
    String level = Integer.toString(Math.min(latest, Math.min(release, Integer.parseInt(asked))));
    options.put(CompilerOptions.OPTION_Source, level);
    options.put(CompilerOptions.OPTION_Compliance, level);
    options.put(CompilerOptions.OPTION_TargetPlatform, level);
    options.put(CompilerOptions.OPTION_MaxProblemPerUnit, "10000");
    CompilerOptions settings = new CompilerOptions(options);
    settings.parseLiteralExpressionsAsConstants = false;
    settings.storeAnnotations = true;
    names = new HostNames(host, sources);
    resolver = new Resolver(names, settings);
    try {
      Constructor<?> tables =
          domClass("DefaultBindingResolver$BindingTables").getDeclaredConstructor();
      tables.setAccessible(true);
      bindingTables = tables.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("unexpected version of JDT", e);
    }
  }

  /** Returns the file that declares a top-level class, if its source is visible. */
  @Nullable Unit unit(String topLevel) {
    ReferenceBinding binding = lookUp(topLevel);
    CompilationUnitDeclaration declaration =
        binding == null ? null : resolver.declarations.get(new String(binding.getFileName()));
    SourceText text = binding == null ? null : names.source(new String(binding.getFileName()));
    if (declaration == null || text == null) {
      return null;
    }
    return units.computeIfAbsent(
        declaration,
        unused -> {
          resolver.resolveBodies(declaration);
          return new Unit(text, convert(declaration, text));
        });
  }

  /** Returns the source of a top-level class, unless that is a stub. */
  @Nullable SourceText source(String topLevel) {
    ReferenceBinding binding = lookUp(topLevel);
    return binding == null ? null : names.source(new String(binding.getFileName()));
  }

  /** Returns the binding of a top-level class, through any tree. */
  @Nullable ITypeBinding binding(String topLevel, AST tree) {
    ReferenceBinding binding = lookUp(topLevel);
    if (binding == null) {
      return null;
    }
    try {
      // Reflection would load every class in AST's signatures, and some are not shipped.
      MethodHandles.Lookup lookup =
          MethodHandles.privateLookupIn(AST.class, MethodHandles.lookup());
      Class<?> resolverClass = domClass("BindingResolver");
      Object bindings =
          lookup
              .findVirtual(AST.class, "getBindingResolver", MethodType.methodType(resolverClass))
              .invoke(tree);
      MethodType wrap =
          MethodType.methodType(
              ITypeBinding.class, org.eclipse.jdt.internal.compiler.lookup.TypeBinding.class);
      return (ITypeBinding)
          lookup.findVirtual(resolverClass, "getTypeBinding", wrap).invoke(bindings, binding);
    } catch (Throwable e) {
      throw new LinkageError("unexpected version of JDT", e);
    }
  }

  private @Nullable ReferenceBinding lookUp(String topLevel) {
    char[][] parts =
        Arrays.stream(topLevel.split("\\.", -1)).map(String::toCharArray).toArray(char[][]::new);
    ReferenceBinding binding = resolver.lookupEnvironment.getType(parts);
    return binding == null || !binding.isValidBinding() || binding.getFileName() == null
        ? null
        : binding;
  }

  private CompilationUnit convert(CompilationUnitDeclaration declaration, SourceText text) {
    try {
      Method convert =
          domClass("CompilationUnitResolver")
              .getMethod(
                  "convert",
                  CompilationUnitDeclaration.class,
                  char[].class,
                  int.class,
                  Map.class,
                  boolean.class,
                  WorkingCopyOwner.class,
                  bindingTables.getClass(),
                  int.class,
                  IProgressMonitor.class,
                  boolean.class);
      convert.setAccessible(true);
      char[] source = text.content().toCharArray();
      int level = AST.getJLSLatest();
      return (CompilationUnit)
          convert.invoke(
              null, declaration, source, level, options, true, null, bindingTables, 0, null, false);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("JDT cannot read " + text.file(), e);
    }
  }

  /** The package is computed, since shading relocates it. */
  private static Class<?> domClass(String name) throws ClassNotFoundException {
    return Class.forName(AST.class.getPackageName() + "." + name);
  }

  /** Reads signatures as they are looked up, and bodies only on request. */
  private static final class Resolver extends Compiler {
    final Map<String, CompilationUnitDeclaration> declarations = new HashMap<>();

    Resolver(HostNames names, CompilerOptions settings) {
      super(
          names,
          DefaultErrorHandlingPolicies.proceedWithAllProblems(),
          settings,
          result -> {},
          new DefaultProblemFactory(Locale.ROOT));
      // Completing a first unit puts the environment in the state where lookups complete theirs.
      beginToCompile(new ICompilationUnit[] {HostNames.emptyUnit()});
    }

    @Override
    public void initializeParser() {
      parser = new CommentRecorderParser(problemReporter, false);
    }

    @Override
    public void accept(ICompilationUnit source, AccessRestriction restriction) {
      if (!declarations.containsKey(new String(source.getFileName()))) {
        parseThreshold = -1;
        super.accept(source, restriction);
      }
    }

    @Override
    protected synchronized void addCompilationUnit(
        ICompilationUnit source, CompilationUnitDeclaration declaration) {
      super.addCompilationUnit(source, declaration);
      declarations.put(new String(source.getFileName()), declaration);
    }

    void resolveBodies(CompilationUnitDeclaration unit) {
      parser.getMethodBodies(unit);
      lookupEnvironment.unitBeingCompleted = unit;
      try {
        unit.scope.faultInTypes();
        unit.scope.verifyMethods(lookupEnvironment.methodVerifier());
        unit.resolve();
        unit.finalizeProblems();
      } finally {
        lookupEnvironment.unitBeingCompleted = null;
      }
    }
  }
}
