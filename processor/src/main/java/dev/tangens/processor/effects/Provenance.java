package dev.tangens.processor.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/** Follows, through one compiled method, which of its operands each reference may come from. */
final class Provenance extends Interpreter<Provenance.Source> {
  /**
   * Where a value comes from. A new object has no roots.
   *
   * @param holders the classes from whose fields it may have been read
   */
  record Source(BasicValue basic, Roots roots, Set<String> holders) implements Value {
    @Override
    public int getSize() {
      return basic.getSize();
    }

    /** Returns the roots of all that it leads to. */
    Roots contents() {
      return basic.isReference() ? roots.plus(Roots.KEPT) : Roots.NONE;
    }

    Source plus(Source other) {
      Set<String> both = new TreeSet<>(holders);
      both.addAll(other.holders);
      return new Source(basic, roots.plus(other.roots), both);
    }
  }

  private final BasicInterpreter types = new BasicInterpreter();
  private final Function<FieldInsnNode, String> declarer;
  private final BiFunction<AbstractInsnNode, List<? extends Source>, Source> results;
  private int nextParameter;

  /**
   * Starts on a method.
   *
   * @param results where the result of a call comes from, given its operands
   */
  Provenance(
      Function<FieldInsnNode, String> declarer,
      BiFunction<AbstractInsnNode, List<? extends Source>, Source> results) {
    super(Opcodes.ASM9);
    this.declarer = declarer;
    this.results = results;
  }

  private static @Nullable Source of(@Nullable BasicValue basic, Roots roots, Set<String> holders) {
    if (basic == null) {
      return null;
    }
    return basic.isReference()
        ? new Source(basic, roots, holders)
        : new Source(basic, Roots.NONE, Set.of());
  }

  private static @Nullable Source fresh(@Nullable BasicValue basic) {
    return of(basic, Roots.NONE, Set.of());
  }

  @Override
  public @Nullable Source newValue(@Nullable Type type) {
    return fresh(types.newValue(type));
  }

  @Override
  public @Nullable Source newParameterValue(boolean isInstanceMethod, int local, Type type) {
    Roots operand = Roots.of(nextParameter++);
    boolean immutable = type.getClassName().equals("java.lang.String");
    return of(types.newValue(type), immutable ? Roots.NONE : operand, Set.of());
  }

  @Override
  public @Nullable Source newOperation(AbstractInsnNode insn) throws AnalyzerException {
    BasicValue basic = types.newOperation(insn);
    return insn instanceof FieldInsnNode field
        ? of(basic, Roots.STATICS, Set.of(declarer.apply(field)))
        : fresh(basic);
  }

  @Override
  public Source copyOperation(AbstractInsnNode insn, Source value) {
    return value;
  }

  @Override
  public @Nullable Source unaryOperation(AbstractInsnNode insn, Source value)
      throws AnalyzerException {
    BasicValue basic = types.unaryOperation(insn, value.basic());
    if (insn.getOpcode() == Opcodes.GETFIELD) {
      return of(basic, inside(value), Set.of(declarer.apply((FieldInsnNode) insn)));
    }
    return insn.getOpcode() == Opcodes.CHECKCAST ? value : fresh(basic);
  }

  @Override
  public @Nullable Source binaryOperation(AbstractInsnNode insn, Source first, Source second)
      throws AnalyzerException {
    BasicValue basic = types.binaryOperation(insn, first.basic(), second.basic());
    return of(basic, inside(first), first.holders());
  }

  /** What a new object holds is new too, or something that the method has put there. */
  private static Roots inside(Source holder) {
    return holder.roots().isEmpty() ? Roots.KEPT : holder.roots();
  }

  @Override
  public @Nullable Source ternaryOperation(
      AbstractInsnNode insn, Source first, Source second, Source third) {
    return null;
  }

  @Override
  public @Nullable Source naryOperation(AbstractInsnNode insn, List<? extends Source> values)
      throws AnalyzerException {
    List<BasicValue> basics = new ArrayList<>();
    values.forEach(value -> basics.add(value.basic()));
    BasicValue basic = types.naryOperation(insn, basics);
    if (basic == null || !basic.isReference() || insn.getOpcode() == Opcodes.MULTIANEWARRAY) {
      return fresh(basic);
    }
    return results.apply(insn, values);
  }

  @Override
  public void returnOperation(AbstractInsnNode insn, Source value, Source expected) {}

  @Override
  public Source merge(Source first, Source second) {
    return new Source(types.merge(first.basic(), second.basic()), first.roots(), first.holders())
        .plus(second);
  }
}
