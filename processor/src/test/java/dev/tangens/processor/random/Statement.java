package dev.tangens.processor.random;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Java statements, with what they mean to the oracle. */
record Statement(String code, Function<Frame, Exit> meaning) {
  /** How a statement ends. */
  enum Kind {
    NORMAL,
    BREAK,
    CONTINUE,
    RETURN
  }

  /** An ending, with the label of a jump (empty for none) or the value returned. */
  record Exit(Kind kind, Object detail) {
    static final Exit NORMAL = new Exit(Kind.NORMAL, "");

    boolean isNormal() {
      return kind == Kind.NORMAL;
    }

    boolean is(Kind jump, String label) {
      return kind == jump && detail.equals(label);
    }
  }

  static Statement simple(String code, Consumer<Frame> effect) {
    return new Statement(
        code + ";\n",
        frame -> {
          effect.accept(frame);
          return Exit.NORMAL;
        });
  }

  static Statement of(Expression expression) {
    return simple(expression.code(), expression::value);
  }

  static Statement returning(Type type, Expression value) {
    return new Statement(
        "return " + value + ";\n", frame -> new Exit(Kind.RETURN, value.valueAs(type, frame)));
  }

  static Statement when(Expression condition, Statement body) {
    return new Statement(
        "if (" + condition + ") " + body.braced() + "\n",
        frame -> condition.holds(frame) ? body.run(frame) : Exit.NORMAL);
  }

  static Statement sequence(List<Statement> statements) {
    return new Statement(
        statements.stream().map(Statement::code).collect(joining()),
        frame -> {
          for (Statement statement : statements) {
            Exit exit = statement.run(frame);
            if (!exit.isNormal()) {
              return exit;
            }
          }
          return Exit.NORMAL;
        });
  }

  Exit run(Frame frame) {
    return meaning.apply(frame);
  }

  String braced() {
    return "{\n" + code.indent(2) + "}";
  }
}
