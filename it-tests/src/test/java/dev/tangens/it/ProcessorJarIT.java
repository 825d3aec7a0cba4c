package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

class ProcessorJarIT {
  @Test
  void holdsOnlyItsOwnPackageItsServiceAndItsNotices() throws IOException {
    try (var jar = new JarFile(Project.PROCESSOR.toFile())) {
      List<String> others =
          jar.stream()
              .filter(entry -> !entry.isDirectory())
              .map(JarEntry::getName)
              .filter(name -> !name.startsWith("dev/tangens/processor/"))
              .filter(name -> !name.startsWith("META-INF/maven/dev.tangens/"))
              .filter(name -> !name.matches("META-INF/tangens/runtime/.*\\.java"))
              .toList();

      assertThat(others)
          .containsExactly(
              "META-INF/MANIFEST.MF",
              "META-INF/LICENSE",
              "META-INF/NOTICE",
              "META-INF/licenses/ASM.txt",
              "META-INF/licenses/EPL-2.0.md",
              "META-INF/licenses/eclipse-about.html",
              "META-INF/services/javax.annotation.processing.Processor");
    }
  }
}
