package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;
import java.util.ArrayList;
import java.util.List;

/** Gravitating bodies, as mutable objects in a list, in steps of the symplectic Euler method. */
final class Bodies {
  /** Added to each squared distance, so that close passes stay finite. */
  private static final double SOFTENING = 0.01;

  private Bodies() {}

  static final class Body {
    final double mass;
    double x;
    double y;
    double z;
    double vx;
    double vy;
    double vz;

    Body(double mass, double[] position) {
      this.mass = mass;
      x = position[0];
      y = position[1];
      z = position[2];
    }

    void attract(Body other, double dt) {
      double dx = other.x - x;
      double dy = other.y - y;
      double dz = other.z - z;
      double squared = dx * dx + dy * dy + dz * dz + SOFTENING;
      double pull = dt / (squared * Math.sqrt(squared));
      accelerate(dx, dy, dz, pull * other.mass);
      other.accelerate(dx, dy, dz, -pull * mass);
    }

    void accelerate(double dx, double dy, double dz, double scale) {
      vx += scale * dx;
      vy += scale * dy;
      vz += scale * dz;
    }

    void move(double dt) {
      x += dt * vx;
      y += dt * vy;
      z += dt * vz;
    }
  }

  /** Returns the final moment of inertia about the origin, of bodies that start at rest. */
  @Differentiable(wrt = {"positions", "masses"})
  static double inertia(double[][] positions, double[] masses, double dt, int steps) {
    List<Body> bodies = new ArrayList<>();
    for (int i = 0; i < masses.length; i++) {
      bodies.add(new Body(masses[i], positions[i]));
    }
    for (int step = 0; step < steps; step++) {
      advance(bodies, dt);
    }
    double sum = 0;
    for (Body body : bodies) {
      sum += body.mass * (body.x * body.x + body.y * body.y + body.z * body.z);
    }
    return sum;
  }

  private static void advance(List<Body> bodies, double dt) {
    for (int i = 0; i < bodies.size(); i++) {
      Body body = bodies.get(i);
      for (int j = i + 1; j < bodies.size(); j++) {
        body.attract(bodies.get(j), dt);
      }
    }
    for (Body body : bodies) {
      body.move(dt);
    }
  }
}
