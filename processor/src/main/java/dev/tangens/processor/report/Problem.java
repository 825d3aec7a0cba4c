package dev.tangens.processor.report;

import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Program;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every diagnostic. Tags are stable: users search for them and suppress warnings by them. */
public enum Problem {
  UNKNOWN_NAME("%s names \"%s\", which is not one of %s.", "Correct the name."),
  NOT_FLOATING(
      "%s holds no floating-point data that a twin can take or give.",
      "Name only double, float, arrays of them, and records of those; an output parameter must be"
          + " an array."),
  NO_INPUT(
      "%s has no floating-point input.",
      "Give it a parameter of type double or float, an array of them, or a record of those."),
  NO_OUTPUT(
      "%s has no floating-point output.",
      "Return floating-point data, or name an array that it writes with of = \"...\"."),
  BAD_NAME("\"%s\" is not a Java identifier.", "Choose another name."),
  NAME_CLASH(
      "%s would clash with %s.",
      "Tell methods apart with name = \"...\", rename one of the two, or leave an old generated file out of the build."),
  NO_BODY(
      "The source of %s cannot be read: %s.",
      "Annotate a method with a body, in a named class that is compiled from source."),
  UNRESOLVED(
      "%s does not compile without its own twins: %s.",
      "Move the code that calls the generated class into a method that is not differentiated."),
  UNREADABLE(
      "%s compiles, but not as it is written: %s.",
      "Write that part another way. The usual cause is code that another tool rewrites, such as Lombok's val."),
  BAD_SOURCES(
      "-Atangens.sources cannot be read: %s.",
      "Name source jars or folders that exist, joined by the path separator."),
  NO_VECTOR_MODULE(
      "-Atangens.simd needs the module jdk.incubator.vector, which %s cannot see.",
      "Pass --add-modules jdk.incubator.vector to javac and to java, or require it in"
          + " module-info.java; or drop the option."),
  NO_DERIVATIVE(
      "%s gets an active value, but has no visible source and no rule.",
      "Supply its derivative with @DerivativeOf, or mark it @Inactive."),
  BAD_RULE("%s does not fit: %s.", "Change the declaration to that."),
  DUPLICATE_RULE("%s supplies the same partial as %s.", "Remove one of them."),
  MISSING_RULE(
      "%s has supplied derivatives, but lacks %s.",
      "Add that rule, or pass the argument through Tangens.detach."),
  NOT_PUBLISHED(
      "The published twins of %s do not cover this use: an active argument is outside their wrt, or a needed output outside their of.",
      "Widen wrt and of in that library, or add its sources with -Atangens.sources."),
  BAD_ORDER("order is %s.", "Make it 1 or 2."),
  NO_SECOND_ORDER(
      "%s has only first derivatives, since %s.",
      "Use order = 1, or write that step out in plain Java."),
  OWN_TWIN(
      "%s reaches its own %s, whose derivative would need derivatives of every order.",
      "Move the part that it differentiates into an annotated method of its own."),
  NEWER_FORMAT("%s was written by a newer Tangens.", "Upgrade the processor."),
  HIDDEN_EFFECT(
      "%s has its derivative supplied, but also %s, which is active and which that derivative leaves out.",
      "Pass that value as an argument, or give it as an output, and add the rule for it."),

  LOST_DERIVATIVE(
      "An active value goes into %s and may come back into an output without its derivative.",
      "Keep the value in double variables and arrays."),
  UNSUPPORTED(
      "Tangens cannot differentiate %s.", "Write it with local variables, arrays and methods."),
  LIMIT("%s.", "Split the method, or annotate a smaller part of the program."),
  INTERNAL(
      "Tangens failed on this method: %s.", "Please report this, with the method that caused it."),
  EQUALITY(
      "%s on an active value: where the test holds, the derivative is that of the shortcut.",
      "Remove the shortcut, or add @SuppressWarnings(\"tangens\") if its derivative is right."),
  SHORTCUT(
      "%s found an active value at a special point, such as equal to another. If that leads to a shortcut or a cached result, the derivative is that of the shortcut.",
      "Remove the shortcut or supply the derivative with @DerivativeOf; if it is right, add @SuppressWarnings(\"tangens\")."),
  NESTED_TIE(
      "A nested derivative of %s met a tie of abs, min or max that it could not break. Its own derivative may lack the curvature there.",
      "Pass the numbers that tie as double arguments, to a gradient or a Jacobian of a method without side effects."),
  ZERO_LENGTH(
      "%s gave 0, where it has no second derivative. If the method is smooth there, its curvature is lost.",
      "Work with the square of the length, or skip the case in which it is always 0."),
  SEARCH(
      "%s finds a number only by comparing, so that its derivative is that of where the search began.",
      "Give the equation with @Implicit; if the derivative is right, add @SuppressWarnings(\"tangens\")."),
  NO_ROOT(
      "The result of %s does not solve its equation, so that its derivative is not that of a root.",
      "Widen the solver's bracket or let it converge, and handle a case without a root outside it."),
  CONSTANT_OUTPUT(
      "No input reaches %s, so its derivative is zero.",
      "Check wrt and of, or add @SuppressWarnings(\"tangens\").");

  private final String template;
  private final String remedy;

  Problem(String template, String remedy) {
    this.template = template;
    this.remedy = remedy;
  }

  /** Returns the tag, such as {@code tangens:no-derivative}. */
  public String tag() {
    return "tangens:" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isWarning() {
    return this == EQUALITY
        || this == SHORTCUT
        || this == SEARCH
        || this == NESTED_TIE
        || this == ZERO_LENGTH
        || this == NO_ROOT
        || this == CONSTANT_OUTPUT;
  }

  /** Returns whether this may go away once a processor has generated more code. */
  public boolean isProvisional() {
    return this == UNRESOLVED || this == UNREADABLE;
  }

  /** Returns this problem at a place. */
  public Finding at(Place place, Object... details) {
    return new Finding(
        this, place, String.format(Locale.ROOT, template, details), remedy, List.of());
  }

  /** Returns the refusal of a method whose source cannot be lowered. */
  public static Finding of(Program.Obstacle obstacle, Method method) {
    if (obstacle.cause() instanceof Refusal refusal) {
      return refusal.finding();
    }
    Place place = obstacle.place();
    return switch (obstacle.kind()) {
      case BROKEN -> UNRESOLVED.at(place, method, obstacle.reason());
      case UNTYPED -> UNREADABLE.at(place, method, obstacle.reason());
      case UNSUPPORTED -> UNSUPPORTED.at(place, method + ", since " + obstacle.reason());
      case LIMIT -> LIMIT.at(place, method + " " + obstacle.reason());
      case INTERNAL -> INTERNAL.at(place, obstacle.reason() + ", while reading " + method);
    };
  }

  /** Says what went wrong inside Tangens, and where. */
  public static String describe(Throwable failure) {
    return Stream.of(failure.getStackTrace())
        .limit(4)
        .map(Object::toString)
        .collect(Collectors.joining(" < ", failure + " in ", ""));
  }
}
