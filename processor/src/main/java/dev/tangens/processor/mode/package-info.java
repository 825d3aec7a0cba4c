/** The ways to print a linear statement. No mode knows anything else about the code. */
@NullMarked
package dev.tangens.processor.mode;

import org.jspecify.annotations.NullMarked;
