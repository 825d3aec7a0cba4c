package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Stmt;
import java.util.List;

final class InnerLoops {
  static List<Stmt> tune(List<Stmt> code) {
    return code;
  }
}
