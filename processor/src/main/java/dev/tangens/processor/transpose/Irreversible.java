package dev.tangens.processor.transpose;

import java.util.Objects;

/** Says why a twin has no adjoint, in words for the user that can follow "since". */
final class Irreversible extends RuntimeException {
  private static final long serialVersionUID = 1;

  Irreversible(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return Objects.requireNonNull(getMessage());
  }
}
