package dev.tangens.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tangens.processor.inspect.Verifier;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The verifier finds each kind of fault. Every other test shows that it passes sound code. */
final class VerifierTest {
  private static final Variable X = Variable.named("x", Primitive.DOUBLE);
  private static final Variable DX = X.derivative();

  static Stream<Arguments> faults() {
    Expr square =
        new Expr.Binary(Operator.MULTIPLY, DX.read(), DX.read(), Special.DERIVATIVE, Place.NONE);
    return Stream.of(
        arguments(
            "not declared",
            new Stmt.Assign(X.read(), Variable.named("y", Primitive.DOUBLE).read())),
        arguments("a second declaration", new Stmt.Declare(X, null)),
        arguments("a value of the wrong type", new Stmt.Assign(X.read(), DX.read())),
        arguments("a result of the wrong type", new Stmt.Return(Exprs.TRUE)),
        arguments("not boolean", Stmts.when(X.read())),
        arguments("not around it", new Stmt.Break(new Label("nowhere"))),
        arguments("not linear", new Stmt.Assign(DX.read(), square)),
        arguments("this stage does not have", TapeOp.SAVE.run(X.read())),
        arguments(
            "no such twin",
            new Stmt.Evaluate(new Expr.TwinCall("g", List.of(), Primitive.VOID, null, true))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void namesTheFaultAndTheStage(String fault, Stmt statement) {
    ClassType owner = new ClassType("", "Model", List.of("Model"), Set.of(), null);
    Method method =
        new Method(owner, "f", List.of(Primitive.DOUBLE), Primitive.DOUBLE, List.of(), Set.of());
    Twin twin = new Twin("f", Twin.Kind.LINEAR, method, List.of(X, DX), false, List.of(statement));
    var thrown =
        assertThrows(IllegalStateException.class, () -> Verifier.check("optimize", List.of(twin)));
    assertThat(thrown).hasMessageThat().containsMatch("^after optimize, .*" + fault);
  }
}
