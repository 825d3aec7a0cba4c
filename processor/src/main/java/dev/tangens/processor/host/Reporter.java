package dev.tangens.processor.host;

import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** Prints findings through the host, once each, at the expression where it can. */
public final class Reporter {
  private final Host host;
  private final Set<String> printed = new HashSet<>();

  public Reporter(Host host) {
    this.host = host;
  }

  /** Reports a finding that arose from an annotated method. */
  public void report(Finding finding, Element method) {
    if (finding.isSilencedBy(finding.place().suppressed())
        || finding.isSilencedBy(suppressed(method))) {
      return;
    }
    if (finding.problem().isProvisional() && isLeftToTheHost(finding)) {
      return;
    }
    Place place = usersPlace(finding);
    Object where = place.equals(Place.NONE) ? method.getEnclosingElement() + "." + method : place;
    if (!printed.add(where + " " + finding.place() + finding.text())) {
      return;
    }
    Diagnostic.Kind kind =
        finding.problem().isWarning() ? Diagnostic.Kind.WARNING : Diagnostic.Kind.ERROR;
    String located =
        finding.message()
            + (finding.place().equals(Place.NONE) ? "" : "\n  At: " + finding.place());
    Spot spot = Spot.of(host, place);
    if (spot == null) {
      host.environment().getMessager().printMessage(kind, located, method);
    } else {
      spot.print(kind, place.equals(finding.place()) ? finding.message() : located);
    }
  }

  /** The host explains broken code better, so Tangens speaks only where javac sees no fault. */
  private boolean isLeftToTheHost(Finding finding) {
    if (finding.problem() == Problem.UNRESOLVED && finding.text().contains("Tangents")) {
      return false;
    }
    Spot spot = Spot.of(host, finding.place());
    if (spot == null || spot.revealTypeError()) {
      return true;
    }
    // Other faults leave no mark on the tree, so only the end of the build tells.
    boolean unsure = finding.problem() == Problem.UNRESOLVED;
    if (unsure) {
      spot.printUnlessRejected(
          Problem.UNREADABLE
              .at(finding.place(), "This code", finding.text().replaceAll("^.*?: |\\.$", ""))
              .message());
    }
    return unsure;
  }

  /** Returns the finding's place or, if that is in a library, the user's last call towards it. */
  private static Place usersPlace(Finding finding) {
    Place place = finding.place();
    for (int i = finding.chain().size() - 1; place.library() && i >= 0; i--) {
      place = finding.chain().get(i).call();
    }
    return place.library() ? Place.NONE : place;
  }

  /** Returns what an element and those round it give to {@code @SuppressWarnings}. */
  public static Set<String> suppressed(Element element) {
    Set<String> keys = new HashSet<>();
    for (Element outer = element; outer != null; outer = outer.getEnclosingElement()) {
      SuppressWarnings annotation = outer.getAnnotation(SuppressWarnings.class);
      if (annotation != null) {
        keys.addAll(List.of(annotation.value()));
      }
    }
    return keys;
  }
}
