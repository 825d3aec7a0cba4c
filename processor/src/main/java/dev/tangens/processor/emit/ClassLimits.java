package dev.tangens.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Refuses what a class file cannot hold, before javac fails inside generated code. */
final class ClassLimits {
  private static final int MOST_SLOTS = 255;

  // Each takes up to four of the constant pool's 65,535 entries.
  private static final int MOST_METHODS = 15_000;

  // Each takes two, and the methods need room as well.
  private static final int MOST_NUMBERS = 28_000;
  private static final Pattern NUMBER =
      Pattern.compile("[0-9]*\\.[0-9][0-9_]*(?:[eE][-+]?[0-9]+)?");

  private ClassLimits() {}

  static String check(String text) {
    if (NUMBER.matcher(text).results().map(MatchResult::group).distinct().count() > MOST_NUMBERS) {
      throw refusal(
          "The twins of one class would have more than " + MOST_NUMBERS + " different constants");
    }
    return text;
  }

  static TypeSpec check(TypeSpec type) {
    if (type.methodSpecs().size() > MOST_METHODS) {
      throw refusal(type.name() + " would have more than " + MOST_METHODS + " methods");
    }
    return type;
  }

  static MethodSpec check(MethodSpec method) {
    if (slots(method) > MOST_SLOTS) {
      throw refusal(
          method.name()
              + " would have more parameters than Java allows; pass numbers in an array or a record");
    }
    return method;
  }

  /** Checks the constructor of a generated record, whose receiver takes a slot too. */
  static MethodSpec checkComponents(String record, MethodSpec constructor) {
    if (slots(constructor) >= MOST_SLOTS) {
      throw refusal(record + " would have more components than Java allows; pass them in an array");
    }
    return constructor;
  }

  private static int slots(MethodSpec method) {
    return method.parameters().stream().mapToInt(ClassLimits::slots).sum();
  }

  private static int slots(ParameterSpec parameter) {
    return parameter.type().equals(TypeName.DOUBLE) || parameter.type().equals(TypeName.LONG)
        ? 2
        : 1;
  }

  private static Refusal refusal(String text) {
    return new Refusal(Problem.LIMIT.at(Place.NONE, text));
  }
}
