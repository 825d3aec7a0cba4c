/**
 * The intermediate form: typed, structured, with generics erased, every conversion explicit and no
 * assignment inside an expression.
 */
@NullMarked
package dev.tangens.processor.ir;

import org.jspecify.annotations.NullMarked;
