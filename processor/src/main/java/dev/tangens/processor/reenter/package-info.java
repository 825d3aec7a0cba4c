/**
 * Makes tangents and adjoints ordinary methods again, so that they can be differentiated in turn.
 */
@NullMarked
package dev.tangens.processor.reenter;

import org.jspecify.annotations.NullMarked;
