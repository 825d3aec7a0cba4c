package dev.tangens.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages to the pipeline. */
final class ArchitectureTest {
  private static final String ROOT = "dev.tangens.processor";

  /** A package may use those before it. */
  private static final List<String> STAGES =
      List.of(
          "ir",
          "inspect",
          "report",
          "host",
          "frontend",
          "request",
          "rules",
          "effects",
          "activity",
          "linearize",
          "optimize",
          "memory",
          "transpose",
          "lower",
          "split",
          "reenter",
          "emit");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.tangens");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.tangens.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aStageUsesOnlyEarlierOnes() {
    classes()
        .that()
        .resideInAPackage(ROOT + ".*..")
        .should()
        .resideInAnyPackage(packages(STAGES))
        .check(CLASSES);
    for (int i = 0; i < STAGES.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(ROOT + "." + STAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(STAGES.subList(i + 1, STAGES.size())))
          .check(CLASSES);
    }
  }

  @Test
  void thePrinterRunsNoPass() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".emit")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("optimize", "transpose", "lower", "split")))
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({"org.eclipse.., frontend", "com.sun.source.., host", "com.palantir.javapoet.., emit"})
  void oneStageAloneSeesEachLibrary(String library, String stage) {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "." + stage)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void theRuntimeNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("dev.tangens.runtime..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.tangens.runtime..", "java..", "org.jspecify.annotations")
        .check(CLASSES);
  }

  private static String[] packages(List<String> stages) {
    return stages.stream().map(stage -> ROOT + "." + stage).toArray(String[]::new);
  }
}
