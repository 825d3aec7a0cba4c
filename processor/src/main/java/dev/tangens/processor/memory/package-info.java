/** Finds out which arrays and objects each statement of a twin may change. */
@NullMarked
package dev.tangens.processor.memory;

import org.jspecify.annotations.NullMarked;
