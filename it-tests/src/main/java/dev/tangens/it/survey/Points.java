package dev.tangens.it.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** Searches for points at which differences can judge a method's derivative. */
final class Points {
  private static final int WANTED = 6;
  private static final int FLAT_WANTED = 2;
  private static final int ATTEMPTS = 400;

  private final List<Reference> sloped = new CopyOnWriteArrayList<>();
  private final List<Reference> flat = new CopyOnWriteArrayList<>();

  private Points() {}

  /** Returns several points, to reach several branches. Flat ones prove little, so few are kept. */
  static List<Reference> of(Subject subject) throws InterruptedException {
    var points = new Points();
    // If the method hangs at some point, those found before it still serve.
    Deadline.run(() -> points.search(subject));
    List<Reference> found = new ArrayList<>(points.sloped);
    found.addAll(points.flat);
    return found;
  }

  private void search(Subject subject) {
    var candidates = new Candidates();
    for (int i = 0; i < ATTEMPTS && sloped.size() < WANTED && !Deadline.hasPassed(); i++) {
      attempt(subject, candidates).ifPresent(this::keep);
    }
  }

  private void keep(Reference reference) {
    if (!reference.isFlat()) {
      sloped.add(reference);
    } else if (flat.size() < FLAT_WANTED) {
      flat.add(reference);
    }
  }

  private static Optional<Reference> attempt(Subject subject, Candidates candidates) {
    try {
      return Reference.at(subject, candidates.next(subject.parameters()));
    } catch (ReflectiveOperationException outsideDomain) {
      return Optional.empty();
    }
  }
}
