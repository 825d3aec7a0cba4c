package dev.tangens.processor.ir;

/** What a jump aims at. Identity is equality. */
public final class Label {
  private final String name;

  public Label(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }
}
