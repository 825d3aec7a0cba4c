package dev.tangens.processor.ir;

import java.util.List;

/**
 * The class that stands for a lambda, a method reference, or an anonymous or local class. What the
 * original captures, it takes in its constructors and keeps in fields.
 *
 * @param members constructors and methods
 */
public record Closure(ClassType type, List<Field> fields, List<Body> members) {}
