/** From source text to the intermediate form. Only this package sees JDT. */
@NullMarked
package dev.tangens.processor.frontend;

import org.jspecify.annotations.NullMarked;
