/** What an annotation asks for. It follows from declarations alone, never from a body. */
@NullMarked
package dev.tangens.processor.request;

import org.jspecify.annotations.NullMarked;
