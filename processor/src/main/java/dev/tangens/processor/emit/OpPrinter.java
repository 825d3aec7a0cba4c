package dev.tangens.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.CheckpointOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.JournalOp;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.RowOp;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.TermOp;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.VectorOp;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Says which Java stands for each operation. Mostly that is a call of the runtime's method that has
 * the operation's name in camel case.
 */
record OpPrinter(ExprPrinter expressions, Expr.Apply apply) {
  private static final ClassName BLACK_BOXES = RuntimeTypes.support("BlackBoxes");
  private static final ClassName VECTOR = ClassName.bestGuess(TangentsClass.VECTOR);
  private static final ClassName SPECIES = ClassName.get("", RuntimeTypes.SPECIES);

  CodeBlock print() {
    Op op = apply.op();
    if (op instanceof ShadowOp shadow) {
      return shadow(shadow);
    } else if (op instanceof LinearOp linear) {
      return linear(linear);
    } else if (op instanceof CheckOp check) {
      return check(check);
    } else if (op instanceof HostOp host) {
      return host(host);
    } else if (op instanceof TapeOp tape) {
      return onPass(tape == TapeOp.RESTORE ? "restore" + restored(apply.type()) : name());
    } else if (op instanceof TermOp) {
      return onPass("terms()." + name());
    } else if (op instanceof CheckpointOp) {
      return onPass("checkpoints()." + name());
    } else if (op instanceof JournalOp) {
      return onPass("journal()." + name() + (op == JournalOp.RECALL ? restored(apply.type()) : ""));
    } else if (op instanceof LedgerOp ledger) {
      return op.equals(LedgerOp.NEW)
          ? create(RuntimeTypes.support("Ledger"))
          : onFirst("", ledger.name());
    } else if (op instanceof RowOp row) {
      return row(row);
    } else if (op instanceof VectorOp vector) {
      return vector(vector);
    } else if (op instanceof MathOp function) {
      return on(RuntimeTypes.of(function.family()), function.name());
    } else if (op instanceof Singleton singleton) {
      return expressions.singleton(singleton);
    } else if (op instanceof Op.NewShadow made) {
      return CodeBlock.of(
          "$L.fields($L, $L)",
          expressions.pass(),
          Shadows.count(made.type(), true),
          Shadows.count(made.type(), false));
    } else if (op instanceof Op.GeneratedCall function) {
      ClassName twins =
          TangentsClass.nameFor(function.owner().packageName(), function.owner().simpleNames());
      return CodeBlock.of("$T.$L($L)", expressions.mention(twins), function.name(), erased());
    } else if (op instanceof Op.PublishedTwin twin) {
      return published(twin);
    }
    return CodeBlock.of("$LJacobian($L)", ((Op.ResidualJacobian) op).solver().jacobian(), erased());
  }

  private CodeBlock shadow(ShadowOp op) {
    return switch (op) {
      case RETURNED -> CodeBlock.of("$L.returned", expressions.pass());
      case NUMBERS, REFERENCES -> CodeBlock.of("$L.$L", first(), name());
      case COPY_ROWS -> on(ClassName.get(System.class), "arraycopy");
      default -> onPass(name());
    };
  }

  private CodeBlock linear(LinearOp op) {
    return switch (op) {
      case NEW_LEAF -> withPass(BLACK_BOXES, "zeros");
      case ADD_PRODUCT -> withPass(BLACK_BOXES, "add");
      case FLATTEN, UNFLATTEN, NORM -> withPass(BLACK_BOXES, name());
      case OF_ROOT, MULTIPLY, SOLVE, INVERSE, DET, LOG_DET, CHOLESKY ->
          withPass(RuntimeTypes.support("MatrixRules"), name());
      case PUBLISH, FLAT -> handover(name());
      case AS_LEAF, RECEIVE -> handover("receive");
      case FINISH_OUTPUT -> CodeBlock.of("$L.end($L)", first(), arguments(1, true));
      default -> onPass(name());
    };
  }

  private CodeBlock check(CheckOp op) {
    return switch (op) {
      case CHECK, CHECK_VIEW -> CodeBlock.of("$L.$L($L)", first(), name(), arguments(1, true));
      case WATCH_OUTPUT -> create(RuntimeTypes.support("Output"));
      case CONTAINS_KEY -> onFirst("", name());
      case MISSES_ROOT -> on(RuntimeTypes.support("Warning"), name());
      case WARN -> onFirst("", "give");
      default -> on(RuntimeTypes.GUARDS, name());
    };
  }

  private CodeBlock host(HostOp op) {
    return switch (op) {
      case REQUIRE_NON_NULL -> on(ClassName.get(Objects.class), name());
      case RETHROW, ALLOCATE -> on(RuntimeTypes.MEMBERS, name());
      case INITIALIZE -> onFirst("", "run");
      case UNSUPPORTED -> create(ClassName.get(UnsupportedOperationException.class));
      case UNREACHABLE -> create(ClassName.get(AssertionError.class));
      case NAME, VALUE, DERIVATIVE -> onFirst("", name());
      case VARIABLES ->
          CodeBlock.of(
              "$L.variables($L, $T::new)",
              expressions.pass(),
              first(),
              expressions.type(apply.type()));
    };
  }

  private CodeBlock row(RowOp op) {
    return switch (op) {
      case ENTRY -> CodeBlock.of("$L[$L]", first(), arguments(1, false));
      case BEGIN -> expressions.pass();
      case PLUS, TIMES -> onFirst(apply.operands().get(0).is(RowOp.BEGIN) ? "" : "$Z", name());
      case INTO, ONTO -> onFirst("", name());
      default -> onPass(name());
    };
  }

  private CodeBlock vector(VectorOp op) {
    ClassName species = expressions.mention(SPECIES);
    return switch (op) {
      case LANES -> CodeBlock.of("$T.length()", species);
      case LOAD ->
          CodeBlock.of(
              "$T.fromArray($T, $L, $L)",
              expressions.mention(VECTOR),
              species,
              first(),
              expressions.print(apply.operands().get(1)));
      case ZERO -> CodeBlock.of("$T.zero($T)", expressions.mention(VECTOR), species);
      case STORE -> onFirst("$Z", "intoArray");
      case ADD, SUB -> onFirst("$Z", name());
      case MUL, NEG -> onFirst("", name());
    };
  }

  private static String restored(Type type) {
    return type.isReference()
        ? ""
        : RuntimeTypes.title(type == Special.DERIVATIVE ? Primitive.DOUBLE : (Primitive) type);
  }

  private String name() {
    String title = RuntimeTypes.title((Enum<?>) apply.op());
    return Character.toLowerCase(title.charAt(0)) + title.substring(1);
  }

  private CodeBlock first() {
    return expressions.target(apply.operands().get(0));
  }

  private CodeBlock arguments(int from, boolean afterPass) {
    return ExprPrinter.list(
        Stream.concat(
            afterPass ? Stream.of(expressions.pass()) : Stream.empty(),
            apply.operands().stream().skip(from).map(expressions::print)));
  }

  /** Prints arguments for a method that keeps the user's generics. */
  private CodeBlock erased() {
    return ExprPrinter.list(
        apply.operands().stream()
            .map(
                each ->
                    each.type().isReference()
                        ? expressions.erased(each, each.type())
                        : expressions.print(each)));
  }

  private CodeBlock published(Op.PublishedTwin twin) {
    List<CodeBlock> arguments = new ArrayList<>(List.of(erased()));
    if (expressions.isAdjoint()) {
      arguments.add(expressions.pass());
    } else if (twin.continues()) {
      arguments.add(CodeBlock.of("$T.continuing()", RuntimeTypes.support("Handover")));
    }
    return CodeBlock.of(
        "$T.$L($L)",
        expressions.mention(
            TangentsClass.nameFor(twin.owner().packageName(), twin.owner().simpleNames())),
        expressions.isAdjoint() ? twin.inAdjoint() : twin.name(),
        CodeBlock.join(arguments, ",$W"));
  }

  private CodeBlock handover(String method) {
    return expressions.isAdjoint() ? on(RuntimeTypes.support("Handover"), method) : onPass(method);
  }

  private CodeBlock onPass(String method) {
    return CodeBlock.of("$L.$L($L)", expressions.pass(), method, arguments(0, false));
  }

  private CodeBlock onFirst(String gap, String method) {
    return CodeBlock.of("$L" + gap + ".$L($L)", first(), method, arguments(1, false));
  }

  private CodeBlock on(ClassName owner, String method) {
    return CodeBlock.of("$T.$L($L)", expressions.mention(owner), method, arguments(0, false));
  }

  private CodeBlock withPass(ClassName owner, String method) {
    return CodeBlock.of("$T.$L($L)", expressions.mention(owner), method, arguments(0, true));
  }

  private CodeBlock create(ClassName type) {
    return CodeBlock.of("new $T($L)", expressions.mention(type), arguments(0, false));
  }
}
