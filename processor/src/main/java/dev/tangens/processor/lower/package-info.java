/**
 * Turns linear statements into ordinary ones: scalar arithmetic, loops over directions, or merges
 * of sparse rows.
 */
@NullMarked
package dev.tangens.processor.lower;

import org.jspecify.annotations.NullMarked;
