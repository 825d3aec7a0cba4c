/** What the compiler knows about operations whose source it does not read. */
@NullMarked
package dev.tangens.processor.rules;

import org.jspecify.annotations.NullMarked;
