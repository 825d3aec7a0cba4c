/** Models and programs to copy from. */
@NullMarked
package dev.tangens.samples;

import org.jspecify.annotations.NullMarked;
