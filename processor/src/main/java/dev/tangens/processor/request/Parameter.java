package dev.tangens.processor.request;

import dev.tangens.processor.ir.Type;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of an annotated method, or its receiver.
 *
 * @param declared its type with generics, if the user wrote it
 * @param shape its floating-point data, if it comes with a derivative
 */
public record Parameter(
    String name,
    Type type,
    @Nullable TypeMirror declared,
    @Nullable Shape shape,
    boolean input,
    boolean output) {}
