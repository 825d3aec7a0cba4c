package dev.tangens.processor.frontend;

import dev.tangens.processor.host.SourceText;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.AST;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.AbstractTypeDeclaration;
import org.eclipse.jdt.core.dom.AnonymousClassDeclaration;
import org.eclipse.jdt.core.dom.ArrayCreation;
import org.eclipse.jdt.core.dom.ArrayInitializer;
import org.eclipse.jdt.core.dom.ClassInstanceCreation;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.IBinding;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.MethodDeclaration;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.Modifier;
import org.eclipse.jdt.core.dom.VariableDeclarationFragment;
import org.jspecify.annotations.Nullable;

/** Turns JDT's bindings into types, methods and fields, and remembers the way back. */
final class Symbols {
  private final Jdt jdt;
  private final Function<IMethodBinding, Set<Trait>> controls;
  private final Map<String, ClassType> classes = new HashMap<>();
  private final Map<ClassType, ITypeBinding> classBindings = new HashMap<>();
  private final IdentityHashMap<IMethodBinding, Method> methods = new IdentityHashMap<>();
  private final Map<Method, IMethodBinding> methodBindings = new HashMap<>();
  private @Nullable AST anyTree;

  Symbols(Jdt jdt, Function<IMethodBinding, Set<Trait>> controls) {
    this.controls = controls;
    this.jdt = jdt;
  }

  /** Returns the file of a top-level class, if its source is visible. */
  @Nullable Unit unit(String topLevel) {
    Unit unit = jdt.unit(topLevel);
    if (unit != null) {
      anyTree = unit.tree().getAST();
    }
    return unit;
  }

  @Nullable Unit unit(ITypeBinding type) {
    return unit(topLevel(type).getQualifiedName());
  }

  private static ITypeBinding topLevel(ITypeBinding type) {
    ITypeBinding outer = type.getErasure();
    while (outer.getDeclaringClass() != null) {
      outer = outer.getDeclaringClass().getErasure();
    }
    return outer;
  }

  /** Returns a top-level or member class by its canonical name. */
  @Nullable ITypeBinding find(String name) {
    ITypeBinding top = anyTree == null ? null : jdt.binding(name, anyTree);
    int dot = name.lastIndexOf('.');
    if (top != null || dot < 0) {
      return top;
    }
    ITypeBinding outer = find(name.substring(0, dot));
    return Arrays.stream(outer == null ? new ITypeBinding[0] : outer.getDeclaredTypes())
        .filter(member -> member.getName().equals(name.substring(dot + 1)))
        .findFirst()
        .orElse(null);
  }

  ClassType named(String name) {
    return classType(Objects.requireNonNull(find(name), name));
  }

  /** Returns a member of a class that is known to be there. */
  Method method(String owner, String name, Type... parameters) {
    return Arrays.stream(Objects.requireNonNull(find(owner), owner).getDeclaredMethods())
        .filter(
            method -> (method.isConstructor() ? Method.CONSTRUCTOR : method.getName()).equals(name))
        .map(this::method)
        .filter(method -> method.parameters().equals(List.of(parameters)))
        .findFirst()
        .orElseThrow();
  }

  Type type(ITypeBinding binding) {
    if (binding.isNullType()) {
      return Special.NULL;
    }
    if (binding.isPrimitive()) {
      return Primitive.valueOf(binding.getName().toUpperCase(Locale.ROOT));
    }
    ITypeBinding erased = binding.isArray() ? binding : binding.getErasure();
    if (erased.isIntersectionType()) {
      return type(erased.getTypeBounds()[0]);
    }
    return erased.isArray() ? new Type.Array(type(erased.getComponentType())) : classType(erased);
  }

  List<Type> types(ITypeBinding[] bindings) {
    return Arrays.stream(bindings).map(this::type).toList();
  }

  ClassType classType(ITypeBinding binding) {
    ITypeBinding declaration = binding.getErasure().getTypeDeclaration();
    ClassType type = classes.get(declaration.getKey());
    if (type == null) {
      type = describe(declaration);
      register(declaration, type);
    }
    return type;
  }

  /** Makes a closure class stand for a local or anonymous class. */
  void register(ITypeBinding declaration, ClassType type) {
    classes.put(declaration.getKey(), type);
    classBindings.put(type, declaration);
  }

  @Nullable ITypeBinding binding(ClassType type) {
    return classBindings.get(type);
  }

  @Nullable IMethodBinding binding(Method method) {
    return methodBindings.get(method);
  }

  private ClassType describe(ITypeBinding binding) {
    List<String> names = new ArrayList<>();
    Set<Trait> traits = traits(binding.getModifiers());
    for (ITypeBinding outer = binding; outer != null; outer = outer.getDeclaringClass()) {
      names.add(0, outer.isAnonymous() ? "Anonymous" : outer.getErasure().getName());
      if (!Modifier.isPublic(outer.getModifiers())) {
        traits.remove(Trait.PUBLIC);
      }
      if (Modifier.isPrivate(outer.getModifiers()) || outer.isLocal()) {
        traits.add(Trait.PRIVATE);
      }
    }
    addIf(traits, binding.isInterface(), Trait.INTERFACE);
    addIf(traits, binding.isEnum(), Trait.ENUM);
    addIf(traits, binding.isRecord(), Trait.RECORD);
    addIf(traits, binding.isRecord(), Trait.FINAL);
    addIf(traits, binding.isGenericType(), Trait.GENERIC);
    addIf(traits, isInner(binding), Trait.INNER);
    SourceText source = jdt.source(topLevel(binding).getQualifiedName());
    addIf(traits, source != null, Trait.SOURCE);
    addIf(traits, source != null && source.library(), Trait.LIBRARY);
    return new ClassType(
        binding.getPackage().getName(),
        binaryName(binding),
        names,
        traits,
        details(binding, List.of()));
  }

  /** JDT names local classes only when it generates code, so number them as compilers do. */
  private String binaryName(ITypeBinding type) {
    ITypeBinding outer = type.getDeclaringClass();
    if (outer == null) {
      return type.getErasure().getQualifiedName();
    }
    String name = type.isAnonymous() ? "" : type.getErasure().getName();
    if (type.isMember()) {
      return binaryName(outer.getErasure()) + "$" + name;
    }
    Unit unit = Objects.requireNonNull(unit(type));
    List<ASTNode> siblings = new ArrayList<>();
    for (ASTNode node : Nodes.all(unit.tree(), ASTNode.class)) {
      ITypeBinding other =
          node instanceof AnonymousClassDeclaration anonymous
              ? anonymous.resolveBinding()
              : node instanceof AbstractTypeDeclaration named ? named.resolveBinding() : null;
      if (other != null
          && !other.isMember()
          && other.getDeclaringClass() != null
          && other.getDeclaringClass().isEqualTo(outer)
          && other.getName().equals(name)) {
        siblings.add(node);
      }
    }
    int number = siblings.indexOf(unit.tree().findDeclaringNode(type)) + 1;
    return binaryName(outer.getErasure()) + "$" + number + name;
  }

  /** Returns the details of a class that has some fields beyond those in its source. */
  ClassType.Details details(ITypeBinding binding, List<Field> extra) {
    return new ClassType.Details() {
      @Override
      public int typeParameters() {
        return binding.getTypeParameters().length;
      }

      @Override
      public List<ClassType> supertypes() {
        return Stream.concat(
                Stream.ofNullable(binding.getSuperclass()), Stream.of(binding.getInterfaces()))
            .map(Symbols.this::classType)
            .toList();
      }

      @Override
      public List<Field> fields() {
        if (!binding.isLocal() && LibraryModels.isPair(classType(binding))) {
          return LibraryModels.fields(classType(binding));
        }
        List<Field> fields = new ArrayList<>(extra);
        if (isInner(binding)) {
          fields.add(outerField(binding));
        }
        Stream<IVariableBinding> declared =
            Stream.of(binding.getDeclaredFields())
                .sorted(Comparator.comparingInt(IVariableBinding::getVariableId));
        declared
            .map(Symbols.this::field)
            .filter(field -> !field.has(Trait.STATIC))
            .forEach(fields::add);
        return fields;
      }

      @Override
      public @Nullable Method functionalMethod() {
        IMethodBinding method =
            binding.isInterface() ? binding.getFunctionalInterfaceMethod() : null;
        return method == null ? null : method(method);
      }
    };
  }

  /** Returns whether a class is a member class with an enclosing instance. */
  static boolean isInner(ITypeBinding type) {
    return type.isMember()
        && type.isClass()
        && !type.isRecord()
        && !Modifier.isStatic(type.getModifiers());
  }

  /** Returns the field in which both javac and ecj keep an inner class's enclosing instance. */
  Field outerField(ITypeBinding inner) {
    int depth = 0;
    for (ITypeBinding type = inner.getDeclaringClass();
        isInner(type);
        type = type.getDeclaringClass()) {
      depth++;
    }
    Set<Trait> traits = EnumSet.of(Trait.PRIVATE, Trait.FINAL);
    return new Field(
        classType(inner), "this$" + depth, type(inner.getDeclaringClass()), traits, null);
  }

  Method method(IMethodBinding binding) {
    IMethodBinding declaration = binding.getMethodDeclaration();
    Method method = methods.get(declaration);
    if (method == null) {
      method = describe(declaration);
      methods.put(declaration, method);
      methodBindings.put(method, declaration);
    }
    return method;
  }

  private Method describe(IMethodBinding binding) {
    ITypeBinding owner = binding.getDeclaringClass();
    List<Type> parameters = new ArrayList<>(types(binding.getParameterTypes()));
    if (binding.isConstructor() && isInner(owner)) {
      parameters.add(0, type(owner.getDeclaringClass()));
    }
    Set<Trait> traits = traits(binding.getModifiers());
    traits.addAll(controls.apply(binding));
    ITypeBinding[] thrown = binding.getExceptionTypes();
    addIf(traits, Stream.of(thrown).anyMatch(ITypeBinding::isTypeVariable), Trait.THROWS_GENERIC);
    addIf(
        traits, Stream.of(binding.getParameterTypes()).anyMatch(Symbols::isGeneric), Trait.GENERIC);
    addIf(traits, namesakes(owner, binding) > 1, Trait.OVERLOADED);
    addIf(traits, owner.isInterface() && !traits.contains(Trait.PRIVATE), Trait.PUBLIC);
    return new Method(
        classType(owner),
        binding.isConstructor() ? Method.CONSTRUCTOR : binding.getName(),
        List.copyOf(parameters),
        binding.isConstructor() ? Primitive.VOID : type(binding.getReturnType()),
        Stream.of(thrown).map(this::classType).toList(),
        traits);
  }

  private static boolean isGeneric(ITypeBinding type) {
    ITypeBinding leaf = type.isArray() ? type.getElementType() : type;
    return leaf.isTypeVariable() || leaf.isParameterizedType();
  }

  private static long namesakes(@Nullable ITypeBinding type, IMethodBinding method) {
    if (type == null) {
      return 0;
    }
    return Stream.of(type.getDeclaredMethods())
            .filter(other -> other.getName().equals(method.getName()))
            .count()
        + namesakes(type.getSuperclass(), method)
        + Stream.of(type.getInterfaces()).mapToLong(parent -> namesakes(parent, method)).sum();
  }

  Field field(IVariableBinding binding) {
    IVariableBinding declaration = binding.getVariableDeclaration();
    ITypeBinding owner = declaration.getDeclaringClass();
    Set<Trait> traits = traits(declaration.getModifiers());
    if (owner.isRecord() && !traits.contains(Trait.STATIC)) {
      traits.addAll(List.of(Trait.PRIVATE, Trait.FINAL));
      addIf(traits, !declares(owner, declaration.getName()), Trait.COMPONENT);
    }
    boolean constant =
        traits.containsAll(List.of(Trait.STATIC, Trait.FINAL))
            && !declaration.getType().isPrimitive();
    Expression initializer = constant ? initializer(declaration) : null;
    addIf(traits, initializer != null && isFresh(initializer), Trait.OWNER);
    return new Field(
        classType(owner),
        declaration.getName(),
        type(declaration.getType()),
        traits,
        declaration.getConstantValue());
  }

  /** Returns whether an expression makes a new object, from nothing that could be shared. */
  private static boolean isFresh(Expression expression) {
    ITypeBinding type = expression.resolveTypeBinding();
    if (type == null
        || type.isPrimitive()
        || type.isNullType()
        || type.getQualifiedName().equals("java.lang.String")) {
      return type != null;
    }
    List<?> parts = null;
    if (expression instanceof ArrayInitializer array) {
      parts = array.expressions();
    } else if (expression instanceof ArrayCreation array) {
      if (array.getInitializer() == null) {
        // Elements that start as null are filled later, with objects from anywhere.
        return isValue(type.getElementType()) && array.dimensions().size() == type.getDimensions();
      }
      parts = array.getInitializer().expressions();
    } else if (expression instanceof ClassInstanceCreation creation
        && type.getPackage().getName().startsWith("java.")
        && !type.isRawType()
        && Stream.of(type.getTypeArguments()).allMatch(Symbols::isValue)) {
      parts = creation.arguments();
    } else if (expression instanceof MethodInvocation call
        && call.toString().matches("(?s)(List|Set|Map)\\.of\\(.*")) {
      parts = call.arguments();
    }
    return parts != null && Nodes.list(parts, Expression.class).stream().allMatch(Symbols::isFresh);
  }

  /** Returns whether it does not matter who else has a value of this type. */
  private static boolean isValue(ITypeBinding type) {
    return type.isPrimitive()
        || type.getQualifiedName()
            .matches("java\\.lang\\.(String|Double|Float|Integer|Long|Boolean)");
  }

  /** Returns the expression in a field's declaration, if that is visible. */
  @Nullable Expression initializer(IVariableBinding field) {
    return declaration(field.getDeclaringClass(), field)
            instanceof VariableDeclarationFragment fragment
        ? fragment.getInitializer()
        : null;
  }

  /** Returns the source of a class or of one of its members, if that is visible. */
  @Nullable ASTNode declaration(ITypeBinding owner, IBinding declared) {
    Unit unit = classType(owner).has(Trait.SOURCE) ? unit(owner) : null;
    return unit == null ? null : unit.tree().findDeclaringNode(declared);
  }

  /** Returns whether a record's source spells out an accessor. */
  private boolean declares(ITypeBinding record, String accessor) {
    ASTNode source = declaration(record, record.getErasure());
    return source == null
        || Nodes.members(source).stream()
            .anyMatch(
                member ->
                    member instanceof MethodDeclaration method
                        && method.getName().getIdentifier().equals(accessor)
                        && method.parameters().isEmpty());
  }

  private static Set<Trait> traits(int modifiers) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    addIf(traits, Modifier.isPublic(modifiers), Trait.PUBLIC);
    addIf(traits, Modifier.isProtected(modifiers), Trait.PROTECTED);
    addIf(traits, Modifier.isPrivate(modifiers), Trait.PRIVATE);
    addIf(traits, Modifier.isStatic(modifiers), Trait.STATIC);
    addIf(traits, Modifier.isFinal(modifiers), Trait.FINAL);
    addIf(traits, Modifier.isVolatile(modifiers), Trait.VOLATILE);
    addIf(traits, Modifier.isAbstract(modifiers), Trait.ABSTRACT);
    return traits;
  }

  private static void addIf(Set<Trait> traits, boolean condition, Trait trait) {
    if (condition) {
      traits.add(trait);
    }
  }
}
