package dev.tangens.processor.memory;

import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Variable;
import java.util.List;

/** The parameters and statements of a twin, or of a method that runs without derivatives. */
public record Code(List<Variable> parameters, List<Stmt> statements) {}
