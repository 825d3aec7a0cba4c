package dev.tangens.processor.effects;

import dev.tangens.processor.effects.ClassFiles.Code;
import dev.tangens.processor.effects.Effects.Flag;
import dev.tangens.processor.effects.Effects.Kind;
import dev.tangens.processor.effects.Provenance.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Reads the effects of one compiled method off its instructions. */
final class BytecodeEffects {
  private static final Source NEW = new Source(BasicValue.REFERENCE_VALUE, Roots.NONE, Set.of());

  private final Code code;
  private final ClassFiles files;
  private final Effects.Builder effects = new Effects.Builder(Kind.LISTED);

  /** What the method puts into objects, its own new ones too. */
  private Roots stored = Roots.NONE;

  private BytecodeEffects(Code code, ClassFiles files) {
    this.code = code;
    this.files = files;
  }

  static Effects of(Code code, ClassFiles files) {
    try {
      return new BytecodeEffects(code, files).scan();
    } catch (AnalyzerException e) {
      return UnseenCode.UNKNOWN;
    }
  }

  private Effects scan() throws AnalyzerException {
    Map<Integer, List<Integer>> predecessors = new HashMap<>();
    Analyzer<Source> analyzer =
        new Analyzer<>(new Provenance(this::declarer, this::result)) {
          @Override
          protected void newControlFlowEdge(int from, int to) {
            predecessors.computeIfAbsent(to, unused -> new ArrayList<>()).add(from);
          }

          @Override
          protected boolean newControlFlowExceptionEdge(int from, int to) {
            newControlFlowEdge(from, to);
            return true;
          }
        };
    Frame<Source>[] frames = analyzer.analyze(code.owner().name, code.method());
    AbstractInsnNode[] instructions = code.method().instructions.toArray();
    BitSet returning = returning(instructions, predecessors);
    for (int i = 0; i < instructions.length; i++) {
      if (frames[i] != null) {
        scan(instructions[i], frames[i], returning.get(i));
      }
    }
    effects.writes = settled(effects.writes);
    effects.changes = settled(effects.changes);
    effects.keeps = settled(effects.keeps);
    effects.returns = settled(effects.returns);
    effects.calls = settled(effects.calls);
    if (effects.writes.plus(effects.changes).meets(Roots.STATICS)) {
      effects.flags.add(Flag.GLOBAL);
    }
    return effects.build();
  }

  private Roots settled(Roots roots) {
    return (roots.meets(Roots.KEPT) ? roots.plus(stored) : roots).minus(Roots.KEPT);
  }

  /** Returns the instructions after which the method may still return. */
  private static BitSet returning(
      AbstractInsnNode[] instructions, Map<Integer, List<Integer>> predecessors) {
    BitSet reached = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int i = 0; i < instructions.length; i++) {
      int opcode = instructions[i].getOpcode();
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        pending.add(i);
      }
    }
    for (Integer next = pending.poll(); next != null; next = pending.poll()) {
      if (!reached.get(next)) {
        reached.set(next);
        pending.addAll(predecessors.getOrDefault(next, List.of()));
      }
    }
    return reached;
  }

  /**
   * On the way to a {@code throw}, calls make the exception and its message. They are left out,
   * since every unseen call is taken to put all that it reads into its exceptions.
   */
  private void scan(AbstractInsnNode insn, Frame<Source> frame, boolean returning) {
    int opcode = insn.getOpcode();
    if (insn instanceof FieldInsnNode field) {
      field(field, frame);
    } else if (opcode == Opcodes.DALOAD || opcode == Opcodes.FALOAD) {
      finds(top(frame, 2).get(0));
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      List<Source> operands = top(frame, 3);
      write(operands.get(0), opcode == Opcodes.DASTORE || opcode == Opcodes.FASTORE);
      if (opcode == Opcodes.AASTORE && returning) {
        keep(operands.get(2), operands.get(0));
        if (!operands.get(0).roots().isEmpty()) {
          effects.flags.add(Flag.FILLS_CONTAINERS);
        }
      }
    } else if (opcode == Opcodes.ARETURN) {
      Source result = top(frame, 1).get(0);
      Type type = Type.getReturnType(code.method().desc);
      if (!type.getClassName().equals("java.lang.String")) {
        effects.returns = effects.returns.plus(isFlat(type) ? result.roots() : result.contents());
      }
    } else if (returning && insn instanceof MethodInsnNode call) {
      int count = Type.getArgumentCount(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1);
      call(call, top(frame, count));
    } else if (returning && insn instanceof InvokeDynamicInsnNode site) {
      dynamic(site, top(frame, Type.getArgumentCount(site.desc)));
    }
  }

  private static boolean isFlat(Type type) {
    return type.getDescriptor().matches("\\[[A-Z]");
  }

  private static List<Source> top(Frame<Source> frame, int count) {
    List<Source> values = new ArrayList<>();
    for (int i = frame.getStackSize() - count; i < frame.getStackSize(); i++) {
      values.add(frame.getStack(i));
    }
    return values;
  }

  private String declarer(FieldInsnNode field) {
    return files.declarer(field.owner, field.name).replace('/', '.');
  }

  private void field(FieldInsnNode field, Frame<Source> frame) {
    String owner = declarer(field);
    switch (field.getOpcode()) {
      case Opcodes.GETFIELD -> effects.readState.add(owner);
      case Opcodes.GETSTATIC -> {
        if (!owner.startsWith("java.")) {
          effects.readState.add(owner);
          effects.flags.add(Flag.GLOBAL);
        }
        if (field.desc.length() > 1 && !files.isTable(owner.replace('.', '/'), field.name)) {
          effects.statics.add(owner + "." + field.name);
        }
      }
      default -> {
        boolean isStatic = field.getOpcode() == Opcodes.PUTSTATIC;
        Source holder =
            isStatic ? new Source(NEW.basic(), Roots.STATICS, Set.of()) : top(frame, 2).get(0);
        change(holder, Set.of(owner));
        keep(top(frame, 1).get(0), holder);
      }
    }
  }

  private void finds(Source array) {
    if (!array.holders().isEmpty()) {
      effects.flags.add(Flag.FINDS_ARRAYS);
    }
  }

  private void write(Source array, boolean numbers) {
    effects.writes = effects.writes.plus(array.roots());
    effects.writtenState.addAll(array.holders());
    if (numbers && !array.holders().isEmpty()) {
      effects.flags.addAll(List.of(Flag.FINDS_ARRAYS, Flag.WRITES_FOUND_ARRAYS));
    }
  }

  private void change(Source object, Set<String> state) {
    effects.changes = effects.changes.plus(object.roots());
    if (!object.roots().isEmpty()) {
      effects.writtenState.addAll(state);
      effects.writtenState.addAll(object.holders());
    }
  }

  private void keep(Source value, Source holder) {
    stored = stored.plus(value.roots());
    if (!holder.roots().isEmpty()) {
      effects.keeps = effects.keeps.plus(value.contents());
    }
  }

  private Effects callee(MethodInsnNode call, List<? extends Source> operands) {
    boolean instance = call.getOpcode() != Opcodes.INVOKESTATIC;
    if (call.owner.startsWith("[")) {
      return new Effects.Builder(Kind.PURE).build();
    }
    if (instance && operands.get(0).holders().equals(Set.of("java.lang.System"))) {
      return KnownMethods.console();
    }
    boolean onSelf =
        instance
            && (code.method().access & Opcodes.ACC_STATIC) == 0
            && operands.get(0).roots().equals(Roots.RECEIVER)
            && operands.get(0).holders().isEmpty();
    String receiver = onSelf ? code.receiver() : call.owner;
    String start = call.getOpcode() == Opcodes.INVOKESPECIAL ? call.owner : receiver;
    Effects listed = KnownMethods.find(start.replace('/', '.'), call.name, call.desc, instance);
    if (listed != null) {
      return listed;
    }
    Code target = files.resolve(receiver, start, call.name, call.desc);
    if (target != null) {
      return files.effects(target, code);
    }
    String ancestor = files.platformAncestor(start, call.name, call.desc);
    Effects inherited =
        ancestor == null
            ? null
            : KnownMethods.find(ancestor.replace('/', '.'), call.name, call.desc, instance);
    return inherited != null ? inherited : UnseenCode.UNKNOWN;
  }

  /** Returns where the result of a call comes from. */
  private Source result(AbstractInsnNode insn, List<? extends Source> operands) {
    if (insn instanceof InvokeDynamicInsnNode site) {
      return site.desc.endsWith("Ljava/lang/String;") ? NEW : among(Roots.OPERANDS, operands);
    }
    MethodInsnNode call = (MethodInsnNode) insn;
    if (call.desc.endsWith(")Ljava/lang/String;")) {
      return NEW;
    }
    if (call.owner.startsWith("[")) {
      return isFlat(Type.getType(call.owner)) ? NEW : operands.get(0);
    }
    Effects callee = callee(call, operands);
    Source result = among(callee.returns(), operands);
    boolean itself = callee.readState().stream().allMatch(state -> !state.contains("."));
    return result.roots().isEmpty() && (callee.returns().isEmpty() || isBuilder(call))
        ? NEW
        : result.plus(new Source(NEW.basic(), Roots.KEPT, itself ? Set.of() : callee.readState()));
  }

  private static boolean isBuilder(MethodInsnNode call) {
    return call.owner.matches("java/lang/StringBu(ilder|ffer)");
  }

  private static Source among(Roots roots, List<? extends Source> operands) {
    Source all =
        roots.meets(Roots.STATICS) ? new Source(NEW.basic(), Roots.STATICS, Set.of()) : NEW;
    for (int i = 0; i < operands.size(); i++) {
      all = roots.has(i) ? all.plus(operands.get(i)) : all;
    }
    return all;
  }

  private void call(MethodInsnNode call, List<Source> operands) {
    Effects callee = callee(call, operands);
    boolean virtual =
        call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE;
    if (virtual && !operands.get(0).roots().isEmpty() && !call.owner.startsWith("[")) {
      effects.callbacks.add(call.name);
    }
    Type[] parameters = Type.getArgumentTypes(call.desc);
    int first = operands.size() - parameters.length;
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i].getDescriptor().matches("\\[+[DF]|Ljava/lang/Object;")) {
        finds(operands.get(first + i));
      }
    }
    if (call.owner.matches("\\[+[DF]")) {
      finds(operands.get(0));
    }
    apply(callee, operands, call.desc.matches(".*(\\[[DF]|Object;).*\\).*"));
  }

  private void apply(Effects callee, List<Source> operands, boolean numbers) {
    // A callee that is given a new object may get, through it, at what the method has put there.
    boolean deep = callee.has(Flag.WRITES_FOUND_ARRAYS);
    Source written = among(callee.writes(), operands);
    Source changed = among(callee.changes(), operands);
    write(written, numbers);
    effects.writes = effects.writes.plus(deep ? written.contents() : Roots.NONE);
    boolean outside = !written.roots().isEmpty() || !changed.roots().isEmpty();
    change(changed, Set.of());
    keep(among(callee.keeps(), operands), changed);
    effects.calls = effects.calls.plus(among(callee.calls(), operands).roots());
    effects.readState.addAll(callee.readState());
    effects.statics.addAll(callee.statics());
    boolean given = operands.stream().anyMatch(operand -> !operand.roots().isEmpty());
    if (given || !stored.isEmpty() || callee.has(Flag.GLOBAL)) {
      effects.callbacks.addAll(callee.callbacks());
    }
    if (outside || callee.has(Flag.GLOBAL)) {
      effects.writtenState.addAll(callee.writtenState());
    }
    for (Flag flag : callee.flags()) {
      if (outside || (flag != Flag.WRITES_FOUND_ARRAYS && flag != Flag.FILLS_CONTAINERS)) {
        effects.flags.add(flag);
      }
    }
  }

  /** A lambda counts as called where it is made, on what it captures and on anything else. */
  private void dynamic(InvokeDynamicInsnNode site, List<Source> captured) {
    if (!site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      effects.callbacks("toString", "equals", "hashCode");
      return;
    }
    Handle target = (Handle) site.bsmArgs[1];
    boolean isStatic = target.getTag() == Opcodes.H_INVOKESTATIC;
    MethodInsnNode call =
        new MethodInsnNode(
            isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
            target.getOwner(),
            target.getName(),
            target.getDesc());
    List<Source> operands = new ArrayList<>(captured);
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      operands.add(0, NEW);
    }
    while (operands.size() < Type.getArgumentCount(call.desc) + (isStatic ? 0 : 1)) {
      operands.add(new Source(NEW.basic(), Roots.OPERANDS, Set.of()));
    }
    call(call, operands);
  }
}
