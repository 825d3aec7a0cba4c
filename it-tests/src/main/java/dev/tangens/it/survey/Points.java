package dev.tangens.it.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** Searches for points at which differences can judge a method's derivative. */
final class Points {
  private static final int WANTED = 8;
  private static final int FLAT_WANTED = 2;
  private static final int ATTEMPTS = 400;
  private static final double TOLERANCE = 1e-13;

  private final List<Reference> sloped = new CopyOnWriteArrayList<>();
  private final List<Reference> flat = new CopyOnWriteArrayList<>();

  private Points() {}

  /**
   * Returns several points of each style, to reach several branches. Flat ones prove little, so few
   * are kept.
   */
  static List<Reference> of(Subject subject) throws InterruptedException {
    List<Reference> found = new ArrayList<>();
    for (Candidates.Style style : Candidates.Style.values()) {
      var points = new Points();
      // If the method hangs at some point, those found before it still serve.
      Deadline.run(() -> points.search(subject, new Candidates(style)));
      found.addAll(points.sloped);
      found.addAll(points.flat);
    }
    return found;
  }

  private void search(Subject subject, Candidates candidates) {
    for (int i = 0; i < ATTEMPTS && sloped.size() < WANTED && !Deadline.hasPassed(); i++) {
      attempt(subject, candidates).ifPresent(this::keep);
    }
  }

  private void keep(Reference reference) {
    List<Reference> kept = reference.isFlat() ? flat : sloped;
    // Round points recur. Objects print alike, but their values and slopes tell them apart.
    boolean known = kept.stream().anyMatch(other -> other.toString().equals(reference.toString()));
    if (!known && (!reference.isFlat() || flat.size() < FLAT_WANTED)) {
      kept.add(reference);
    }
  }

  private static Optional<Reference> attempt(Subject subject, Candidates candidates) {
    try {
      Point point = candidates.next(subject.parameters());
      Optional<Reference> drawn = Reference.at(subject, point);
      // A series that stops after a term or two is not the function that the method stands for.
      int last = point.inputs().length - 1;
      return Candidates.mayEndInTolerance(subject.parameters(), 0)
              && drawn.isPresent()
              && drawn.get().isFlatIn(last)
          ? Reference.at(subject, point.with(last, TOLERANCE))
          : drawn;
    } catch (ReflectiveOperationException outsideDomain) {
      return Optional.empty();
    }
  }
}
