/**
 * What a method may do whose source is not read. The answer is "anything" unless the table of known
 * methods, or the method's class file, says otherwise.
 */
@NullMarked
package dev.tangens.processor.effects;

import org.jspecify.annotations.NullMarked;
