/** The compiler that runs the processor: its source text, its classes and its messages. */
@NullMarked
package dev.tangens.processor.host;

import org.jspecify.annotations.NullMarked;
