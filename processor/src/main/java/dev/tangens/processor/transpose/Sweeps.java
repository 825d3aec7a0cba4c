package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Stmt;
import java.util.List;

/** Some code without its linear statements, and the code that passes adjoints back through it. */
record Sweeps(List<Stmt> forward, List<Stmt> backward) {}
