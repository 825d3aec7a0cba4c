/** What generated twins call. For generated code only: it may change in any release. */
@NullMarked
package dev.tangens.runtime.twin;

import org.jspecify.annotations.NullMarked;
