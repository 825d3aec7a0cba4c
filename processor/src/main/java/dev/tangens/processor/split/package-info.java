/** Splits methods that are too long for the JIT to compile, or for a class file to hold. */
@NullMarked
package dev.tangens.processor.split;

import org.jspecify.annotations.NullMarked;
