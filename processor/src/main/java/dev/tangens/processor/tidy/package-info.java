/** Clean-ups that change no behaviour: they make generated code read as a person would write it. */
@NullMarked
package dev.tangens.processor.tidy;

import org.jspecify.annotations.NullMarked;
