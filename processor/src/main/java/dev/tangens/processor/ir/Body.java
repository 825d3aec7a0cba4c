package dev.tangens.processor.ir;

import java.util.List;

/**
 * The code of a method or constructor.
 *
 * @param parameters the receiver first, if there is one
 */
public record Body(Method method, List<Variable> parameters, List<Stmt> statements, Place place) {}
