package dev.tangens.processor.frontend;

import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.SourceText;
import dev.tangens.processor.host.Stubs;
import dev.tangens.processor.host.TwinStubs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.env.INameEnvironment;
import org.eclipse.jdt.internal.compiler.env.NameEnvironmentAnswer;
import org.eclipse.jdt.internal.compiler.lookup.LookupEnvironment;
import org.eclipse.jdt.internal.compiler.lookup.ModuleBinding;
import org.jspecify.annotations.Nullable;

/** Answers JDT's lookups from the host: with real source where there is some, else with a stub. */
final class HostNames implements INameEnvironment {
  private final Host host;
  private final Function<TypeElement, @Nullable SourceText> finder;
  private final Map<String, SourceText> sources = new HashMap<>();

  HostNames(Host host, Function<TypeElement, @Nullable SourceText> finder) {
    this.host = host;
    this.finder = finder;
  }

  static ICompilationUnit emptyUnit() {
    return new Text("Empty.java", "");
  }

  /** Returns the real source that was given to JDT under this file name. */
  @Nullable SourceText source(String fileName) {
    return sources.get(fileName);
  }

  @Override
  public @Nullable NameEnvironmentAnswer findType(char[][] name) {
    return findType(name[name.length - 1], Arrays.copyOf(name, name.length - 1));
  }

  @Override
  public @Nullable NameEnvironmentAnswer findType(char[] name, char[][] packageParts) {
    TypeElement type = host.type(join(packageParts, name));
    String twins = type == null ? TwinStubs.of(host, join(packageParts, name)) : null;
    if (twins != null) {
      return new NameEnvironmentAnswer(
          new Text("stubs/" + join(packageParts, name).replace('.', '/') + ".java", twins), null);
    }
    if (type == null || type.getNestingKind() != NestingKind.TOP_LEVEL) {
      return null;
    }
    String packageName = host.elements().getPackageOf(type).getQualifiedName().toString();
    String folder = packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/";
    SourceText source = finder.apply(type);
    if (source == null) {
      String stub = Stubs.of(type, packageName);
      return new NameEnvironmentAnswer(
          new Text("stubs/" + folder + new String(name) + ".java", stub), null);
    }
    sources.put(folder + source.file(), source);
    return new NameEnvironmentAnswer(new Text(folder + source.file(), source.content()), null);
  }

  @Override
  public boolean isPackage(char @Nullable [][] parent, char[] name) {
    // The host does not know a package that holds only other packages, so go by convention too.
    String qualified = join(parent == null ? new char[0][] : parent, name);
    return host.type(qualified) == null
        && (!Character.isUpperCase(name[0]) || host.mayBePackage(qualified));
  }

  @Override
  public void cleanup() {}

  private static String join(char[][] prefix, char[] name) {
    StringBuilder joined = new StringBuilder();
    for (char[] part : prefix) {
      joined.append(part).append(part.length == 0 ? "" : ".");
    }
    return joined.append(name).toString();
  }

  private record Text(String path, String content) implements ICompilationUnit {
    @Override
    public char[] getFileName() {
      return path.toCharArray();
    }

    @Override
    public char[] getContents() {
      return content.toCharArray();
    }

    @Override
    public char @Nullable [] getMainTypeName() {
      return null;
    }

    @Override
    public char @Nullable [][] getPackageName() {
      return null;
    }

    @Override
    public ModuleBinding module(LookupEnvironment environment) {
      return environment.UnNamedModule;
    }
  }
}
