package dev.tangens.it.survey;

/** What became of one method. {@code tag} is that of a refusal, and otherwise empty. */
record Verdict(Kind kind, String tag, String detail) {
  enum Kind {
    AGREES("agrees with high-order differences"),
    WARNED("differs, with a warning"),
    REFUSED("refused"),
    WRONG("wrong, with no warning"),
    CRASHED("crashed or did not compile"),
    NO_POINT("no valid point found");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  Verdict(Kind kind, String detail) {
    this(kind, "", detail);
  }

  String category() {
    return tag.isEmpty() ? kind.label : kind.label + ": `" + tag + "`";
  }
}
