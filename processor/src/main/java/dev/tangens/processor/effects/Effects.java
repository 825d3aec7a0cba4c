package dev.tangens.processor.effects;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a call may do besides reading its operands.
 *
 * @param writes the operands that lead to arrays that it writes
 * @param changes those that lead to other objects that it changes
 * @param keeps those to which it keeps a reference
 * @param returns those that its result may be, or be a part of
 * @param calls those on which it may call any method
 * @param callbacks the methods, by name, that it may call on anything that it can reach
 * @param readState the hidden state that it reads: mostly the classes whose fields those are
 * @param statics the static fields through which it may reach objects of the user's
 */
public record Effects(
    Kind kind,
    Roots writes,
    Roots changes,
    Roots keeps,
    Roots returns,
    Roots calls,
    Set<String> callbacks,
    Set<String> readState,
    Set<String> writtenState,
    Set<String> statics,
    Set<Flag> flags) {

  /** Among callbacks or hidden state, every one. */
  public static final String ANY = "*";

  /** How much is known. */
  public enum Kind {
    /** It changes nothing, and gives the same result every time. */
    PURE,
    /** It writes to a log, from which nothing comes back. */
    LOG,
    /** It stores and returns references without looking inside. */
    CONTAINER,
    /** The table or its class file lists its effects. */
    LISTED,
    /** Nothing. */
    UNKNOWN
  }

  /** Effects without details. */
  public enum Flag {
    /** It reads or writes floating-point arrays that it finds in objects. */
    FINDS_ARRAYS,
    /** It writes such arrays. */
    WRITES_FOUND_ARRAYS,
    /** It changes a container or an array of references. */
    FILLS_CONTAINERS,
    /** It makes a {@code Double} or a {@code Float}. */
    BOXES,
    /** Its hidden state is in static fields too, or outside the program. */
    GLOBAL
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  public boolean callsBack(String method) {
    return callbacks.contains(ANY) || callbacks.contains(method);
  }

  /** Returns whether it leaves arrays and containers as they are. */
  public boolean onlyReports() {
    return kind != Kind.CONTAINER
        && writes.isEmpty()
        && changes.minus(Roots.RECEIVER).minus(Roots.STATICS).isEmpty()
        && !callbacks.contains(ANY);
  }

  /** Returns the effects of a method about which nothing is known. */
  static Builder anything(Kind kind, String state) {
    Builder effects = new Builder(kind).state(state).callbacks(ANY);
    effects.writes = Roots.OPERANDS;
    effects.changes = Roots.OPERANDS;
    effects.keeps = Roots.OPERANDS;
    effects.returns = Roots.OPERANDS;
    effects.calls = Roots.OPERANDS;
    effects.flags.addAll(
        List.of(Flag.FINDS_ARRAYS, Flag.WRITES_FOUND_ARRAYS, Flag.FILLS_CONTAINERS));
    return effects;
  }

  /** Collects effects, starting from none. */
  static final class Builder {
    final Kind kind;
    Roots writes = Roots.NONE;
    Roots changes = Roots.NONE;
    Roots keeps = Roots.NONE;
    Roots returns = Roots.NONE;
    Roots calls = Roots.NONE;
    final Set<String> callbacks = new TreeSet<>();
    final Set<String> readState = new TreeSet<>();
    final Set<String> writtenState = new TreeSet<>();
    final Set<String> statics = new TreeSet<>();
    final Set<Flag> flags = EnumSet.noneOf(Flag.class);

    Builder(Kind kind) {
      this.kind = kind;
    }

    Builder state(String name) {
      readState.add(name);
      writtenState.add(name);
      return this;
    }

    Builder callbacks(String... names) {
      return callbacks(List.of(names));
    }

    Builder callbacks(Collection<String> names) {
      callbacks.addAll(names);
      return this;
    }

    Effects build() {
      return new Effects(
          kind,
          writes,
          changes,
          keeps,
          returns,
          calls,
          Collections.unmodifiableSet(callbacks),
          Collections.unmodifiableSet(readState),
          Collections.unmodifiableSet(writtenState),
          Collections.unmodifiableSet(statics),
          Collections.unmodifiableSet(flags));
    }
  }
}
