package dev.tangens.it.survey;

/** What became of one method. {@code tag} is that of a refusal, and otherwise empty. */
record Verdict(Kind kind, String tag, String detail) {
  enum Kind {
    AGREES("agrees with high-order differences"),
    EXPLAINED("differs, through the point or the differences"),
    REFUSED("refused"),
    WRONG("wrong"),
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
