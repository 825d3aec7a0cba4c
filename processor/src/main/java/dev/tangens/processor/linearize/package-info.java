/**
 * Linearisation: a method becomes its own code plus linear statements on derivatives. This happens
 * once; a mode only decides how to print those statements.
 */
@NullMarked
package dev.tangens.processor.linearize;

import org.jspecify.annotations.NullMarked;
