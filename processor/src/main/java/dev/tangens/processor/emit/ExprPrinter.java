package dev.tangens.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Prints expressions, with no more parentheses and casts than Java needs. */
final class ExprPrinter {
  private static final int PRIMARY = 16;
  private static final int CREATION = 15;
  private static final int UNARY = 14;
  private static final int CONDITIONAL = 2;

  /** Code, and how tightly it binds. */
  private record Printed(CodeBlock code, int level) {}

  private final Types types;
  private final Access access;
  private final Names names;
  private final Mode mode;
  private final Variable pass;
  private final Set<String> classes;

  /**
   * Prepares for a method.
   *
   * @param classes collects the names of the classes that are mentioned
   */
  ExprPrinter(
      Types types, Access access, Names names, Mode mode, Variable pass, Set<String> classes) {
    this.types = types;
    this.access = access;
    this.names = names;
    this.mode = mode;
    this.pass = pass;
    this.classes = classes;
  }

  TypeName type(Type type) {
    return types.declared(type, mode);
  }

  /** Prints a value for a place whose type arguments are erased, and so may be any. */
  CodeBlock erased(Expr value, Type target) {
    return types.hasWildcards(value.type()) && !isCreation(value)
        ? raw(fit(value, target))
        : assigned(value, target);
  }

  private static boolean isCreation(Expr value) {
    return value instanceof Expr.Call call && call.kind() == Expr.Call.Kind.NEW;
  }

  private CodeBlock raw(Expr value) {
    Expr bare =
        value instanceof Expr.Cast cast && types.isAccessible(cast.type())
            ? castable(cast.operand(), cast.type())
            : value;
    return CodeBlock.of("($T) $L", types.name(value.type(), mode), operand(bare, UNARY));
  }

  /** Prints a place that is about to be assigned. Nothing can be stored through a wildcard. */
  CodeBlock place(Expr target) {
    if (!(target.type().leaf() instanceof ClassType) || target.operands().isEmpty()) {
      return print(target);
    }
    Expr holder = target.operands().get(0);
    if (target instanceof Expr.Member member && types.hasWildcards(holder.type())) {
      return CodeBlock.of(
          "(($T) $L).$L",
          types.name(member.field().owner()),
          operand(holder, UNARY),
          member.field().name());
    }
    return target instanceof Expr.Element element
            && !(holder instanceof Expr.Local)
            && holder.contains(part -> types.hasWildcards(part.type()))
        ? CodeBlock.of("($L)[$L]", raw(holder), assigned(element.index(), Primitive.INT))
        : print(target);
  }

  boolean isAdjoint() {
    return mode == Mode.REVERSE;
  }

  CodeBlock pass() {
    return CodeBlock.of("$L", names.of(pass));
  }

  CodeBlock singleton(Singleton singleton) {
    return viaAccess(access.singleton(singleton));
  }

  /** Prints an expression that a dot or a bracket follows. */
  CodeBlock target(Expr expr) {
    return operand(expr, PRIMARY);
  }

  ClassName mention(ClassName name) {
    classes.addAll(name.simpleNames());
    if (types.hasNamesake(name)) {
      // It will be printed with its package, which a variable could hide too.
      classes.add(name.packageName().replaceAll("\\..*", ""));
    }
    return name;
  }

  CodeBlock print(Expr expr) {
    return printed(expr).code();
  }

  /** Prints a value where Java converts as in an assignment. */
  CodeBlock assigned(Expr value, Type target) {
    return print(fit(narrowest(value), target));
  }

  /** Adds the cast that is needed where a type cannot be named. */
  private Expr fit(Expr value, Type target) {
    boolean fits =
        !target.isReference()
            || types.visible(value.type()).isSubtypeOf(types.visible(target))
            || target.leaf() instanceof Special;
    return fits ? value : new Expr.Cast(types.visible(target), value);
  }

  /** Drops a widening that Java would make by itself. */
  private static Expr narrowest(Expr expr) {
    return expr instanceof Expr.Cast cast
            && cast.type() instanceof Primitive to
            && cast.operand().type() instanceof Primitive from
            && to.compareTo(Primitive.INT) >= 0
            && to.compareTo(from) > 0
        ? cast.operand()
        : expr;
  }

  /** Drops the widening of one operand if the other has the full type. */
  private static List<Expr> promoted(Expr left, Expr right) {
    if (narrowest(right) != right) {
      return List.of(left, narrowest(right));
    }
    return List.of(narrowest(left), right);
  }

  private CodeBlock operand(Expr expr, int level) {
    Printed printed = printed(expr);
    return printed.level() >= level ? printed.code() : CodeBlock.of("($L)", printed.code());
  }

  private static Printed primary(String format, Object... arguments) {
    return new Printed(CodeBlock.of(format, arguments), PRIMARY);
  }

  private static int level(Operator operator) {
    return switch (operator) {
      case OR -> 3;
      case AND -> 4;
      case BIT_OR -> 5;
      case BIT_XOR -> 6;
      case BIT_AND -> 7;
      case EQUAL, UNEQUAL -> 8;
      case LESS, AT_MOST, GREATER, AT_LEAST -> 9;
      case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_UNSIGNED -> 10;
      case ADD, SUBTRACT -> 11;
      case MULTIPLY, DIVIDE, REMAINDER -> 12;
      case NEGATE, NOT, COMPLEMENT -> UNARY;
    };
  }

  private Printed printed(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return primary("$L", names.of(local.variable()));
    } else if (expr instanceof Expr.Literal literal) {
      return literal(literal);
    } else if (expr instanceof Expr.Unary unary) {
      boolean doubled =
          unary.operand() instanceof Expr.Unary || unary.operand() instanceof Expr.Literal;
      return new Printed(
          CodeBlock.of(
              "$L$L",
              unary.operator(),
              operand(
                  unary.operand(),
                  doubled || Exprs.number(unary.operand()).isPresent() ? CREATION : UNARY)),
          UNARY);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Conditional choice) {
      List<Expr> arms =
          promoted(fit(choice.then(), choice.type()), fit(choice.otherwise(), choice.type()));
      CodeBlock test = operand(choice.test(), CONDITIONAL + 1);
      return new Printed(
          CodeBlock.of(
              "$L$W? $L$W: $L", test, operand(arms.get(0), CONDITIONAL + 1), print(arms.get(1))),
          CONDITIONAL);
    } else if (expr instanceof Expr.Modelled modelled) {
      return printed(modelled.value());
    } else if (expr instanceof Expr.Cast cast) {
      return cast(cast);
    } else if (expr instanceof Expr.InstanceOf test) {
      return types.isAccessible(test.tested())
          ? new Printed(
              CodeBlock.of(
                  "$L instanceof $T",
                  operand(castable(test.operand(), test.tested()), UNARY),
                  type(test.tested())),
              level(Operator.LESS))
          : primary(
              "$L.isInstance($L)", viaAccess(access.type(test.tested())), print(test.operand()));
    } else if (expr instanceof Expr.Element element) {
      return primary(
          "$L[$L]", operand(element.array(), PRIMARY), assigned(element.index(), Primitive.INT));
    } else if (expr instanceof Expr.Length length) {
      return primary("$L.length", operand(length.array(), CREATION));
    } else if (expr instanceof Expr.Member member) {
      return member(member);
    } else if (expr instanceof Expr.Call call) {
      return call(call);
    } else if (expr instanceof Expr.Apply apply) {
      return new Printed(new OpPrinter(this, apply).print(), PRIMARY);
    } else if (expr instanceof Expr.FieldIndex index) {
      return primary("$L", viaAccess(access.index(index)));
    } else if (expr instanceof Expr.TwinCall call) {
      List<Expr> operands = new ArrayList<>(call.operands());
      operands.add(pass.read());
      return primary("$L($L)", call.name(), list(operands.stream().map(this::print)));
    } else if (expr instanceof Expr.AssertionsEnabled enabled) {
      return primary("$L", viaAccess(access.assertionsEnabled(enabled.owner())));
    }
    return array(expr);
  }

  private CodeBlock viaAccess(CodeBlock code) {
    classes.add("Access");
    return code;
  }

  static CodeBlock list(Stream<CodeBlock> items) {
    return items.collect(CodeBlock.joining(",$W"));
  }

  private Printed literal(Expr.Literal literal) {
    if (literal.value() instanceof Type type) {
      return primary("$L", viaAccess(access.classObject(type)));
    }
    String text = Constants.spell(literal.value());
    return new Printed(
        CodeBlock.of("$L", text),
        text.startsWith("-") || text.startsWith("(byte") || text.startsWith("(short")
            ? UNARY
            : PRIMARY);
  }

  private Printed binary(Expr.Binary binary) {
    Operator operator = binary.operator();
    int level = level(operator);
    boolean promotes = !binary.type().isReference() && !operator.shifts();
    List<Expr> parts = promotes ? promoted(binary.left(), binary.right()) : binary.operands();
    Expr left =
        promotes && parts.get(0).type().isReference()
            ? castable(parts.get(0), parts.get(1).type())
            : parts.get(0);
    return new Printed(
        CodeBlock.of(
            binary.type() == Primitive.INT ? "$L $L $L" : "$L$W$L $L",
            operand(left, level),
            operator,
            operand(parts.get(1), level + 1)),
        level);
  }

  /**
   * Widens to {@code Object} where erasure or a receiver's class makes two types look unrelated.
   */
  private Expr castable(Expr value, Type other) {
    Type from = types.visible(value.type());
    Type to = types.visible(other);
    boolean related =
        from.isSubtypeOf(to)
            || to.isSubtypeOf(from)
            || !to.isReference()
            || to.leaf() instanceof Special;
    return related ? value : new Expr.Cast(types.program().type("java.lang.Object"), value);
  }

  private Printed cast(Expr.Cast cast) {
    Expr operand = cast.operand();
    if (cast.type() == Primitive.DOUBLE
        && operand instanceof Expr.Literal literal
        && literal.value() instanceof Integer number) {
      return literal(Exprs.literal(Primitive.DOUBLE, number.doubleValue()));
    }
    CodeBlock inner =
        types.isAccessible(cast.type()) || operand.type().isSubtypeOf(cast.type())
            ? operand(castable(operand, cast.type()), UNARY)
            : CodeBlock.of("$L.cast($L)", viaAccess(access.type(cast.type())), print(operand));
    return new Printed(CodeBlock.of("($T) $L", type(cast.type()), inner), UNARY);
  }

  /** Returns whether a field can be read and written by its name. */
  boolean isDirect(Expr.Member member) {
    Field field = member.field();
    return access.isAccessible(
        field.owner(),
        field.traits(),
        member.operands().isEmpty() ? field.owner() : member.operands().get(0).type());
  }

  /** Prints a store to a field that cannot be named. */
  CodeBlock store(Expr.Member member, Expr value) {
    Stream<CodeBlock> arguments =
        Stream.concat(
            member.operands().stream().map(this::print), Stream.of(assigned(value, member.type())));
    return CodeBlock.of("$L($L)", viaAccess(access.field(member.field(), true)), list(arguments));
  }

  private Printed member(Expr.Member member) {
    Field field = member.field();
    if (isDirect(member)) {
      if (member.operands().isEmpty()) {
        return primary("$T.$L", mention(types.name(field.owner())), field.name());
      }
      // A subclass may hide the field.
      Expr object = member.operands().get(0);
      boolean hidden =
          ((ClassType) object.type())
              .fields().stream()
                  .anyMatch(other -> other.name().equals(field.name()) && !other.equals(field));
      return primary(
          "$L.$L",
          operand(
              hidden ? new Expr.Cast(field.owner(), object) : receiver(object, field.owner()),
              PRIMARY),
          field.name());
    }
    if (field.constant() != null && member.operands().isEmpty()) {
      return literal(Exprs.literal(field.type(), field.constant()));
    }
    if (field.has(Trait.COMPONENT) && types.isAccessible(field.owner())) {
      return primary("$L.$L()", operand(member.operands().get(0), PRIMARY), field.name());
    }
    return primary(
        "$L($L)",
        viaAccess(access.field(field, false)),
        list(member.operands().stream().map(this::print)));
  }

  private Expr receiver(Expr object, ClassType owner) {
    return types.visible(object.type()).isSubtypeOf(owner) ? object : new Expr.Cast(owner, object);
  }

  private CodeBlock receiver(Expr object, Method method) {
    Expr receiver = receiver(object, method.owner());
    return method.has(Trait.GENERIC) && types.hasWildcards(receiver.type())
        ? CodeBlock.of("($L)", raw(receiver))
        : operand(receiver, CREATION);
  }

  /**
   * Inference could fail on erased arguments for a bound, which the JDK's containers do not have.
   */
  private String diamond(Method constructor) {
    ClassType owner = constructor.owner();
    return types.hasWildcards(owner) && (owner.isPlatform() || !constructor.has(Trait.GENERIC))
        ? "<>"
        : "";
  }

  private Printed call(Expr.Call call) {
    Method method = call.method();
    ClassType owner = method.owner();
    Type through = call.hasReceiver() ? call.operands().get(0).type() : owner;
    boolean direct =
        through instanceof Type.Array
            || (call.kind() != Expr.Call.Kind.SPECIAL
                && access.isAccessible(owner, method.traits(), through)
                && (owner.has(Trait.CLOSURE)
                    || method.parameters().stream().allMatch(types::isAccessible)));
    if (!direct) {
      return primary(
          "$L($L)",
          viaAccess(access.method(call)),
          list(call.operands().stream().map(this::print)));
    }
    if (call.hasReceiver()) {
      Expr object = call.operands().get(0);
      return primary(
          "$L.$L($L)",
          through instanceof Type.Array ? operand(object, CREATION) : receiver(object, method),
          method.name(),
          arguments(call, 0));
    }
    if (!method.isConstructor()) {
      return primary("$T.$L($L)", mention(types.name(owner)), method.name(), arguments(call, 0));
    }
    return owner.has(Trait.INNER)
        ? primary(
            "$L.new $L($L)",
            types.hasWildcards(call.operands().get(0).type())
                ? CodeBlock.of("($L)", raw(call.operands().get(0)))
                : target(call.operands().get(0)),
            owner.simpleName(),
            arguments(call, 1))
        : primary("new $T$L($L)", types.name(owner), diamond(method), arguments(call, 0));
  }

  /** Prints a call's arguments from some index on, with the types that pick the right overload. */
  CodeBlock arguments(Expr.Call call, int from) {
    List<CodeBlock> printed = new ArrayList<>();
    for (int i = from; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      Type type = call.method().parameters().get(i);
      // Java prefers the overload that it chose for the original, unless a type has changed since.
      boolean doubtful = !types.isAccessible(argument.type()) || argument.type() == Special.NULL;
      boolean overloaded = call.method().has(Trait.OVERLOADED);
      Expr passed =
          overloaded && doubtful ? new Expr.Cast(types.visible(type), argument) : argument;
      boolean erased =
          call.method().has(Trait.GENERIC)
              && !(call.method().owner().isPlatform() && type.is("java.lang.Object"));
      printed.add(
          erased && types.hasWildcards(passed.type())
              ? erased(passed, type)
              : overloaded ? print(passed) : assigned(passed, type));
    }

    return list(printed.stream());
  }

  private Printed array(Expr expr) {
    Type.Array type = (Type.Array) expr.type();
    boolean sized = expr instanceof Expr.NewArray;
    CodeBlock operands =
        list(
            expr.operands().stream()
                .map(operand -> assigned(operand, sized ? Primitive.INT : type.component())));
    Type element = type;
    for (int i = 0; i < (sized ? expr.operands().size() : 1); i++) {
      element = ((Type.Array) element).component();
    }
    if (!types.isAccessible(type)) {
      CodeBlock component = viaAccess(access.type(element));
      return new Printed(
          sized
              ? CodeBlock.of(
                  "($T) $T.newInstance($L, $L)",
                  type(type),
                  mention(ClassName.get(Array.class)),
                  component,
                  operands)
              : CodeBlock.of(
                  "($T) $T.arrayOf($L, new $T[] {$L})",
                  type(type),
                  mention(RuntimeTypes.MEMBERS),
                  component,
                  Object.class,
                  operands),
          UNARY);
    }
    if (!sized) {
      return new Printed(CodeBlock.of("new $T {$L}", type(type), operands), CREATION);
    }
    // The derivative of one number may itself be an array.
    boolean rows = type.leaf() == Special.DERIVATIVE && mode == Mode.DENSE;
    CodeBlock.Builder code =
        CodeBlock.builder().add("new $T", rows ? TypeName.DOUBLE : type(type.leaf()));
    expr.operands().forEach(size -> code.add("[$L]", assigned(size, Primitive.INT)));
    for (; element instanceof Type.Array inner; element = inner.component()) {
      code.add("[]");
    }
    return new Printed(code.add(rows ? "[]" : "").build(), CREATION);
  }
}
