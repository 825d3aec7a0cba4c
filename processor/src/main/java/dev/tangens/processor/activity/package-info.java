/**
 * Activity analysis. Each method becomes a graph of what depends on what, and a summary of that
 * graph stands for it at its calls. A node is active if an input reaches it and it reaches an
 * output.
 */
@NullMarked
package dev.tangens.processor.activity;

import org.jspecify.annotations.NullMarked;
