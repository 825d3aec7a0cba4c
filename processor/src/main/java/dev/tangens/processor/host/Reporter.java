package dev.tangens.processor.host;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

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
    // The compiler explains broken code better, but never gets to once a processor reports an
    // error.
    if (finding.problem() == Problem.UNRESOLVED && !finding.text().contains("Tangents")) {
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
    if (!printAt(place, kind, place.equals(finding.place()) ? finding.message() : located)) {
      host.environment().getMessager().printMessage(kind, located, method);
    }
  }

  /** Returns the finding's place or, if that is in a library, the user's last call towards it. */
  private static Place usersPlace(Finding finding) {
    Place place = finding.place();
    for (int i = finding.chain().size() - 1; place.library() && i >= 0; i--) {
      place = finding.chain().get(i).call();
    }
    return place.library() ? Place.NONE : place;
  }

  private static Set<String> suppressed(Element element) {
    Set<String> keys = new HashSet<>();
    for (Element outer = element; outer != null; outer = outer.getEnclosingElement()) {
      SuppressWarnings annotation = outer.getAnnotation(SuppressWarnings.class);
      if (annotation != null) {
        keys.addAll(List.of(annotation.value()));
      }
    }
    return keys;
  }

  private boolean printAt(Place place, Diagnostic.Kind kind, String message) {
    Trees trees = place.equals(Place.NONE) ? null : host.trees();
    TypeElement type = trees == null ? null : host.type(place.topLevel());
    CompilationUnitTree unit = type == null ? null : host.unit(type);
    if (trees == null || unit == null) {
      return false;
    }
    Covering covering = new Covering(trees.getSourcePositions(), unit, place);
    covering.scan(unit.getTypeDecls(), null);
    trees.printMessage(kind, message, covering.deepest, unit);
    return true;
  }

  /** Finds the deepest tree that covers a place. */
  private static final class Covering extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final SourcePositions positions;
    private final CompilationUnitTree unit;
    private final Place place;
    private Tree deepest;

    Covering(SourcePositions positions, CompilationUnitTree unit, Place place) {
      this.positions = positions;
      this.unit = unit;
      this.place = place;
      this.deepest = unit;
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
      if (tree != null
          && positions.getStartPosition(unit, tree) <= place.start()
          && positions.getEndPosition(unit, tree) >= place.end()) {
        deepest = tree;
        super.scan(tree, null);
      }
      return null;
    }
  }
}
