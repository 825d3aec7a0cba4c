/** The ways to print a linear statement. No mode knows anything else about the code. */
@NullMarked
package dev.tangens.processor.lower;

import org.jspecify.annotations.NullMarked;
