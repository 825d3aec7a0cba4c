/** The annotations that ask Tangens for derivatives. */
@NullMarked
package dev.tangens.annotations;

import org.jspecify.annotations.NullMarked;
