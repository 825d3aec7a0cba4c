/**
 * Tangens as a tool of <a href="https://github.com/gradbench/gradbench">GradBench</a>, whose
 * protocol and definitions of evals this follows.
 */
@NullMarked
package dev.tangens.it.gradbench;

import org.jspecify.annotations.NullMarked;
