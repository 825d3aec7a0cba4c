package dev.tangens.processor.random;

import java.util.List;
import java.util.stream.Collectors;

/** Declarations that a program gets only if its code has their name. */
record Member(String name, String code) {
  static String neededBy(String program, List<Member> members) {
    return members.stream()
        .filter(member -> program.contains(member.name))
        .map(member -> "\n" + member.code)
        .collect(Collectors.joining());
  }
}
