/**
 * Whole programs whose gradients are timed, written with no thought for their adjoints. Eight
 * follow the definitions of <a href="https://github.com/gradbench/gradbench">GradBench</a>, which
 * takes gmm, ba and lstm from ADBench, and det, llsq and ode from cmpad.
 *
 * <p>This package needs only the annotations and the runtime, so plain javac compiles it.
 */
@NullMarked
package dev.tangens.it.benchmark.programs;

import org.jspecify.annotations.NullMarked;
