/**
 * Turns a method into its own code plus linear statements on derivatives. This happens once, and
 * serves every mode.
 */
@NullMarked
package dev.tangens.processor.linearize;

import org.jspecify.annotations.NullMarked;
