/** Adapters to Hipparchus, DDogleg and EJML, and a stiff integrator. */
@NullMarked
package dev.tangens.solvers;

import org.jspecify.annotations.NullMarked;
