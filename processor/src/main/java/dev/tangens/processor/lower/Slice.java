package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The directions that one turn of a dense loop handles: one, or a vector of them. */
interface Slice {
  /** Returns the type of a slice of one row. */
  Type type();

  Expr load(Expr row);

  Stmt store(Expr row, Expr value);

  /** Returns the arithmetic for a form whose places have been loaded. */
  Expr compute(Expr form);

  /** Lowers statements whose places are all variables. The inner ones hold a slice, not a row. */
  default List<Stmt> lower(List<Stmt.Assign> linear, Set<Variable> inner) {
    Map<Expr, Expr> slices = new HashMap<>();
    List<Stmt> body = new ArrayList<>();
    for (Stmt.Assign statement : linear) {
      Expr value =
          compute(
              Forms.map(
                  statement.value(),
                  partial -> partial,
                  place -> slices.getOrDefault(place, load(place))));
      Expr target = statement.target();
      if (slices.containsKey(target)) {
        body.add(new Stmt.Assign(slices.get(target), value));
      } else if (target instanceof Expr.Local local && inner.contains(local.variable())) {
        Variable slice = Variable.named(local.variable().name(), type());
        slices.put(target, slice.read());
        body.add(new Stmt.Declare(slice, value));
      } else {
        body.add(store(target, value));
      }
    }
    return body;
  }
}
