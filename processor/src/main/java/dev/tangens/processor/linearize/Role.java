package dev.tangens.processor.linearize;

/** How much of its method a twin does. */
enum Role {
  WHOLE,
  /** It finds the derivatives of an object that the real constructor has made. */
  REPLAY
}
