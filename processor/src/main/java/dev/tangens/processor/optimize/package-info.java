/** Speed-ups on linearised code, which all modes share. */
@NullMarked
package dev.tangens.processor.optimize;

import org.jspecify.annotations.NullMarked;
