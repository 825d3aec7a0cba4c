/** JMH benchmarks of the twins beside their peers. */
@NullMarked
package dev.tangens.it.benchmark;

import org.jspecify.annotations.NullMarked;
