/** What twins take and return. */
@NullMarked
package dev.tangens.runtime;

import org.jspecify.annotations.NullMarked;
