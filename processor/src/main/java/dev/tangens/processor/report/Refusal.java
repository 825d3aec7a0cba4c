package dev.tangens.processor.report;

/** Abandons work on one annotated method. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Finding finding;

  public Refusal(Finding finding) {
    super(finding.text());
    this.finding = finding;
  }

  public Finding finding() {
    return finding;
  }

  /** Throws a finding, unless it is a warning. */
  public static void unlessWarning(Finding finding) {
    if (!finding.problem().isWarning()) {
      throw new Refusal(finding);
    }
  }
}
