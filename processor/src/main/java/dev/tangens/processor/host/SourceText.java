package dev.tangens.processor.host;

/**
 * The text of one source file.
 *
 * @param topLevel the qualified name of a class that it declares
 * @param library whether it comes from a library's sources rather than this build
 */
public record SourceText(String file, String topLevel, String content, boolean library) {}
