/** The memory behind the public types. For generated code only: it may change in any release. */
@NullMarked
package dev.tangens.runtime.storage;

import org.jspecify.annotations.NullMarked;
