package dev.tangens.processor.host;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/** Writes generated source so that it survives the build's encoding, which no API tells. */
public final class Output {
  private Output() {}

  /** Writes a class that is made from another. */
  public static void write(Host host, String name, String text, TypeElement origin)
      throws IOException {
    try (Writer writer =
        host.environment().getFiler().createSourceFile(name, origin).openWriter()) {
      writer.write(
          text.chars().allMatch(Output::isAscii) ? text : escaped(text, encodable(host, origin)));
    }
  }

  /** Writes a text file beside the source of a generated class. */
  public static void writeBeside(
      Host host, String name, String extension, String text, TypeElement origin)
      throws IOException {
    String path = name.replace('.', '/') + extension;
    try (OutputStream out =
        host.environment()
            .getFiler()
            .createResource(StandardLocation.SOURCE_OUTPUT, "", path, origin)
            .openOutputStream()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** javac writes in the encoding that it reads, so whatever it has read can be written. */
  private static Set<Integer> encodable(Host host, TypeElement origin) {
    SourceText source = host.trees() == null ? null : host.source(origin);
    return source == null
        ? Set.of()
        : source.content().codePoints().boxed().collect(Collectors.toSet());
  }

  private static String escaped(String text, Set<Integer> encodable) {
    StringBuilder result = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      if (isAscii(point) || encodable.contains(point)) {
        result.appendCodePoint(point);
      } else {
        for (char unit : Character.toChars(point)) {
          result.append(String.format(Locale.ROOT, "\\u%04x", (int) unit));
        }
      }
    }
    return result.toString();
  }

  private static boolean isAscii(int point) {
    return point < 128;
  }
}
