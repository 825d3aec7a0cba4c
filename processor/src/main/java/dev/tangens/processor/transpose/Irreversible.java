package dev.tangens.processor.transpose;

/** Says that a twin has no printed adjoint. */
final class Irreversible extends RuntimeException {
  private static final long serialVersionUID = 1;

  Irreversible(String reason) {
    super(reason, null, false, false);
  }
}
