package dev.tangens.processor.random;

import java.util.function.Consumer;

/**
 * A construct that the compiler may refuse, or the runtime stop at, but never get wrong. A program
 * has one at most.
 */
enum Doubt {
  NONE(script -> {}),
  FORK_JOIN(UnseenCalls::forkJoin),
  COMPUTED_LIST(UnseenCalls::computedList),
  OVERRIDDEN_HOOK(UnseenCalls::overriddenHook),
  EARLIER_LAMBDA_READS(UnseenCalls::earlierLambdaReads),
  EARLIER_LAMBDA_WRITES(UnseenCalls::earlierLambdaWrites),
  CONSTRUCTOR_MAKES_LAMBDA(UnseenCalls::constructorMakesLambda),
  COMPARISON_WRITES(UnseenCalls::comparisonWrites),
  JDK_CALLS_LAMBDA(UnseenCalls::jdkCallsLambda),
  BUFFER(UnseenCalls::buffer),
  RULE_READS_STATE(RuleEffects::readsState),
  RULE_SECOND_RESULT(RuleEffects::secondResult),
  RULE_RETURNS_ARGUMENT(RuleEffects::returnsArgument),
  RULE_REUSES_BUFFER(RuleEffects::reusesBuffer),
  IMPLICIT_FILLS_ARRAY(RuleEffects::implicitFillsArray),
  /** The code is ordinary, so only a call with aliased arguments may be stopped. */
  ALIASED_ARGUMENTS(Aliases::writeThenRead);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Consumer<Script> writer;

  Doubt(Consumer<Script> writer) {
    this.writer = writer;
  }

  /** Gives each doubt in turn to every fourth seed. */
  static Doubt of(long seed) {
    return Math.floorMod(seed, 4) == 3
        ? values()[1 + Math.floorMod(seed / 4, values().length - 1)]
        : NONE;
  }

  /** Returns whether the construct is in the source, where the compiler can see it. */
  boolean isInSource() {
    return this != NONE && this != ALIASED_ARGUMENTS;
  }

  Statement statements(Scope scope) {
    return Script.of(scope, writer);
  }
}
