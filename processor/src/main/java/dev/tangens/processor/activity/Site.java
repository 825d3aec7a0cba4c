package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Method;
import java.util.List;

/** One method that one call may run. */
public final class Site {
  final Method callee;
  final Summary summary;
  final List<Value> positions;

  Site(Method callee, Summary summary, List<Value> positions) {
    this.callee = callee;
    this.summary = summary;
    this.positions = positions;
  }

  public Method callee() {
    return callee;
  }
}
