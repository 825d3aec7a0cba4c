/** Checks and shows the intermediate form, between passes. */
@NullMarked
package dev.tangens.processor.inspect;

import org.jspecify.annotations.NullMarked;
