package dev.tangens.it.benchmark.programs;

import dev.tangens.runtime.DifferentiableFunction;
import java.util.function.DoubleSupplier;

/**
 * A program with its inputs.
 *
 * @param method runs the plain method at the function's point
 */
public record Program(DifferentiableFunction function, DoubleSupplier method) {}
