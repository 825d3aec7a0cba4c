package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Program;

/** Abandons the lowering of one method, which is then opaque. */
final class CannotLower extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Program.Obstacle obstacle;

  CannotLower(Program.Obstacle obstacle) {
    super(obstacle.reason());
    this.obstacle = obstacle;
  }
}
