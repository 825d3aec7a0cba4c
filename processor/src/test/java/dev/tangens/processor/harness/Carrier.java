package dev.tangens.processor.harness;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.SparseDerivatives;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The three forms in which twins take and give derivatives, each seen as a plain matrix. */
enum Carrier {
  ONE_DIRECTION,
  DENSE,
  SPARSE;

  /** Returns the type of the derivative of a parameter. */
  Class<?> typeFor(Class<?> value) {
    return switch (this) {
      case ONE_DIRECTION ->
          value.isArray() ? typeFor(value.getComponentType()).arrayType() : double.class;
      case DENSE -> DenseDerivatives.class;
      case SPARSE -> SparseDerivatives.class;
    };
  }

  /** Returns the derivative of a value, from a row for each of its elements. */
  Object wrap(Object value, double[][] rows, int directions) {
    Iterator<double[]> next = List.of(rows).iterator();
    return switch (this) {
      case ONE_DIRECTION -> Values.rebuild(value, typeFor(value.getClass()), old -> next.next()[0]);
      case DENSE ->
          rows.length == 0 ? DenseDerivatives.zeros(0, directions) : DenseDerivatives.of(rows);
      case SPARSE ->
          rows.length == 0 ? SparseDerivatives.zeros(0, directions) : SparseDerivatives.of(rows);
    };
  }

  /** Returns a row for each element of a derivative, which may be a generated record. */
  Stream<double[]> rows(@Nullable Object derivative) {
    if (derivative == null) {
      return Stream.empty();
    }
    if (derivative instanceof Record) {
      return Stream.of(derivative.getClass().getRecordComponents())
          .flatMap(part -> rows(Values.get(derivative, part.getName())));
    }
    return switch (this) {
      case ONE_DIRECTION ->
          DoubleStream.of(Values.flatten(derivative)).mapToObj(entry -> new double[] {entry});
      case DENSE -> Stream.of(((DenseDerivatives) derivative).toArray());
      case SPARSE -> Stream.of(((SparseDerivatives) derivative).toArray());
    };
  }
}
