/** What the compiler says to users. */
@NullMarked
package dev.tangens.processor.report;

import org.jspecify.annotations.NullMarked;
