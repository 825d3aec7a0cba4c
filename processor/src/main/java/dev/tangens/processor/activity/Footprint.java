package dev.tangens.processor.activity;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The fields through which some code can get at floating-point arrays. */
public final class Footprint {
  private final Set<Field> fields = new HashSet<>();
  private final Set<String> unseen = new TreeSet<>();
  private final Set<String> read = new TreeSet<>();

  private Footprint() {}

  /** Returns that of some methods and of all that they may run. */
  public static Footprint of(CallGraph calls, Collection<Method> methods) {
    Footprint footprint = new Footprint();
    footprint.read.addAll(methods.isEmpty() ? Set.of() : calls.filesRead());
    Set<Field> used = new HashSet<>();
    Set<Method> seen = new HashSet<>(methods);
    for (Deque<Method> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
      Method method = pending.pop();
      calls.edges().getOrDefault(method, Set.of()).stream().filter(seen::add).forEach(pending::add);
      Stmts.walkExpressions(
          calls.body(method).statements(),
          expr -> {
            if (expr instanceof Expr.Member member && Region.isNeededFor(member.type())) {
              used.add(member.field());
            } else if (expr instanceof Expr.Call call) {
              footprint.addUnseen(calls, call);
            }
          });
    }
    used.removeIf(field -> field.owner().has(Trait.CLOSURE) || field.owner().isPlatform());
    for (int known = -1; known < footprint.fields.size(); ) {
      known = footprint.fields.size();
      footprint.fields.addAll(used.stream().filter(footprint::leadsToArrays).toList());
    }
    return footprint;
  }

  /** Returns that of a call of unseen code, as far as it starts from static fields. */
  public static Footprint of(CallGraph calls, Expr.Call call) {
    Footprint footprint = new Footprint();
    footprint.addUnseen(calls, call);
    return footprint;
  }

  private void addUnseen(CallGraph calls, Expr.Call call) {
    if (calls.runsUnseenCode(call)) {
      unseen.addAll(calls.effects(call).statics());
    }
    calls.namedFields(call).stream()
        .filter(field -> Region.isNeededFor(field.type()))
        .forEach(fields::add);
  }

  private boolean leadsToArrays(Field field) {
    return mayLeadToArrays(field.type());
  }

  /** Returns whether the fields may lead from a value of this type to an array. */
  public boolean mayLeadToArrays(Type type) {
    if (!(type.leaf() instanceof ClassType holder)) {
      return type instanceof Type.Array && type.leaf().isFloating();
    }
    return holder.has(Trait.GENERIC)
        || holder.has(Trait.INTERFACE)
        || holder.has(Trait.ABSTRACT)
        || holder.mayBeArray()
        || holder.packageName().equals("java.nio")
        || fields.stream()
            .anyMatch(
                field ->
                    !field.has(Trait.STATIC)
                        && (field.owner().isSubtypeOf(holder)
                            || holder.isSubtypeOf(field.owner())));
  }

  /** Returns whether the code can get at arrays without being given anything. */
  public boolean hasStatics() {
    return !unseen.isEmpty() || fields.stream().anyMatch(field -> field.has(Trait.STATIC));
  }

  /**
   * Returns the runtime's object that follows these fields.
   *
   * @param open whether it must follow all others too
   * @param exposed the numeric fields that have derivatives
   */
  public Singleton reach(boolean open, List<Field> exposed) {
    Set<String> names = new TreeSet<>(unseen);
    fields.forEach(field -> names.add(nameOf(field)));
    return new Singleton(
        Singleton.Kind.REACH,
        "reach",
        List.of(
            String.join(" ", names),
            open,
            open ? String.join(" ", read) : "",
            exposed.stream()
                .filter(field -> open && !field.owner().has(Trait.CLOSURE))
                .map(Footprint::nameOf)
                .sorted()
                .collect(Collectors.joining(" "))));
  }

  private static String nameOf(Field field) {
    return field.owner().binaryName() + "." + field.name();
  }
}
