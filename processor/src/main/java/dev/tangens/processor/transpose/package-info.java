/**
 * Turns a linear twin into an adjoint: a forward sweep that saves what cannot be computed again,
 * and a backward sweep of transposed linear statements. A method that this does not cover is left
 * to the runtime's tape, with the reason.
 */
@NullMarked
package dev.tangens.processor.transpose;

import org.jspecify.annotations.NullMarked;
