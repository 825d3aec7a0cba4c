package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Says at which ports of a method its inputs and outputs are. */
public final class Ports {
  private Ports() {}

  public static Set<Port> inputs(Signature signature) {
    Set<Port> ports = new LinkedHashSet<>();
    for (int i = 0; i < signature.parameters().size(); i++) {
      Parameter parameter = signature.parameters().get(i);
      if (parameter.shape() != null && parameter.input()) {
        ports.addAll(of(parameter.shape(), i));
      }
    }
    return ports;
  }

  /** Returns the ports of each output, under a description of it. */
  public static Map<String, Set<Port>> outputs(Signature signature) {
    Map<String, Set<Port>> outputs = new LinkedHashMap<>();
    int last = signature.parameters().size();
    if (signature.result() instanceof Shape.Composite record) {
      record
          .components()
          .forEach(
              (field, shape) ->
                  outputs.put(
                      "component " + field.name(),
                      output(new Shape.Composite(record.type(), Map.of(field, shape)), last)));
    } else if (signature.result() != null) {
      outputs.put("the result", output(signature.result(), last));
    }
    for (int i = 0; i < last; i++) {
      Parameter parameter = signature.parameters().get(i);
      if (parameter.shape() != null && parameter.output()) {
        outputs.put(parameter.name(), output(parameter.shape(), i));
      }
    }
    return outputs;
  }

  /**
   * Returns an output's numbers, and the references that lead to them: one that unseen code has
   * handed back stands for all the numbers behind it.
   */
  private static Set<Port> output(Shape shape, int position) {
    Set<Port> ports = of(shape, position);
    ports.add(new Port.Value(position));
    addReferences(shape, position, ports);
    return ports;
  }

  private static void addReferences(Shape shape, int position, Set<Port> ports) {
    if (shape instanceof Shape.Composite record) {
      record
          .components()
          .forEach(
              (field, part) -> {
                ports.add(new Port.Heap(position, new Slot.Member(field)));
                addReferences(part, position, ports);
              });
    } else if (shape.type() instanceof Type.Array array) {
      ports.add(new Port.Heap(position, Slot.Elements.of(array.component())));
    }
  }

  private static Set<Port> of(Shape shape, int position) {
    Set<Port> ports = new LinkedHashSet<>();
    if (shape instanceof Shape.Composite record) {
      record.components().forEach((field, part) -> ports.addAll(of(field, part, position)));
    } else {
      ports.add(
          shape instanceof Shape.Array
              ? new Port.Heap(position, Slot.Elements.of(shape.type().leaf()))
              : new Port.Value(position));
    }
    return ports;
  }

  private static Set<Port> of(Field component, Shape shape, int position) {
    return shape instanceof Shape.Scalar
        ? Set.of(new Port.Heap(position, new Slot.Member(component)))
        : of(shape, position);
  }
}
