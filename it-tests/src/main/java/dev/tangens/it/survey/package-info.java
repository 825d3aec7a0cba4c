/** Measures how much of two published libraries Tangens differentiates, and whether rightly. */
@NullMarked
package dev.tangens.it.survey;

import org.jspecify.annotations.NullMarked;
