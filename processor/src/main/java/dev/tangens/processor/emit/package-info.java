/** From the intermediate form to Java source, through JavaPoet. */
@NullMarked
package dev.tangens.processor.emit;

import org.jspecify.annotations.NullMarked;
