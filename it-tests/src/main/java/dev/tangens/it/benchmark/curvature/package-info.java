/** Functions whose Hessians are timed, each also written with Hipparchus's numbers. */
@NullMarked
package dev.tangens.it.benchmark.curvature;

import org.jspecify.annotations.NullMarked;
