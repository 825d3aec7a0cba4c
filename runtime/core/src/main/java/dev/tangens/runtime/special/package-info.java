/**
 * Derivatives of special functions, of any order. For generated code only.
 *
 * <p>A method takes the function's arguments and then, for each, how often to differentiate by it.
 * So the derivative of a call is the same call with one order raised. First derivatives allocate
 * nothing.
 */
@NullMarked
package dev.tangens.runtime.special;

import org.jspecify.annotations.NullMarked;
