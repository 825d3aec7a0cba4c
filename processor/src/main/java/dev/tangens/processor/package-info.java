/** The annotation processor: the entry point, and the pipeline for one class. */
@NullMarked
package dev.tangens.processor;

import org.jspecify.annotations.NullMarked;
