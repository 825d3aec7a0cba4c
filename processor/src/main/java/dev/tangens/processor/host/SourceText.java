package dev.tangens.processor.host;

/**
 * The text of one source file.
 *
 * @param topLevel the qualified name of a class that it declares
 * @param library whether it comes from a library's sources rather than this build
 */
public record SourceText(String file, String topLevel, String content, boolean library) {
  /**
   * Turns each lone CR into LF, since JDT rejects one after the opening of a text block. To Java
   * they mean the same, in a text block too, and every offset stays as it was.
   */
  public SourceText {
    content = content.indexOf('\r') < 0 ? content : content.replaceAll("\r(?!\n)", "\n");
  }
}
