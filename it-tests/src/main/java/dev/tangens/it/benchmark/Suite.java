package dev.tangens.it.benchmark;

import java.util.List;

/** The benchmarks that run when no filter picks any. */
enum Suite {
  /** All that the tables of targets, functions, programs and Hessians need. */
  TARGETS("Tangent|Brusselator|LennardJones|Compressed|Gradient|\\w*Program|Curvature|Build"),
  DETAILS("Jacobian|Scale|Stiff|Black|Springs"),
  ALL("\\w+");

  private final String classes;

  Suite(String classes) {
    this.classes = classes;
  }

  List<String> includes() {
    return List.of("\\.(" + classes + ")Benchmark\\.");
  }
}
