package dev.tangens.processor.signature;

import dev.tangens.processor.analysis.Analysis;
import dev.tangens.processor.analysis.Footprint;
import dev.tangens.processor.analysis.Root;
import dev.tangens.processor.ir.Singleton;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an annotated method's array arguments may be the same as each other, or as arrays in fields.
 *
 * @param varied the positions of the arguments that an input reaches
 * @param writesFields whether it writes arrays in fields, which an argument might be one of
 * @param fields what finds the arrays in fields, if a written argument must not be among them
 * @param holders the positions of the arguments from which those fields start
 * @param heldToo whether that goes for written arguments without a derivative too
 */
public record Aliasing(
    Set<Integer> varied,
    boolean writesFields,
    @Nullable Singleton fields,
    List<Integer> holders,
    boolean heldToo) {

  public static Aliasing of(Analysis analysis, Root root, Signature signature) {
    List<Parameter> parameters = signature.parameters();
    Set<Integer> varied =
        IntStream.range(0, parameters.size())
            .filter(root::varies)
            .boxed()
            .collect(Collectors.toSet());
    if (!root.mayMeetArguments()) {
      return new Aliasing(varied, root.writesElsewhere(), null, List.of(), false);
    }
    Footprint footprint = Footprint.of(analysis.callGraph(), List.of(signature.entry()));
    List<Integer> holders =
        IntStream.range(0, parameters.size())
            .filter(i -> parameters.get(i).shape() == null)
            .filter(i -> parameters.get(i).type().leaf().isReference())
            .filter(i -> footprint.mayLeadToArrays(parameters.get(i).type()))
            .boxed()
            .toList();
    Singleton fields =
        holders.isEmpty() && !footprint.hasStatics() ? null : footprint.reach(false, List.of());
    return new Aliasing(varied, root.writesElsewhere(), fields, holders, !root.variesOlderArrays());
  }

  /**
   * Returns the names of the arguments from which to look, or "null" to look from static fields.
   */
  public List<String> roots(IntFunction<String> names) {
    if (fields == null) {
      return List.of();
    }
    return holders.isEmpty() ? List.of("null") : holders.stream().map(names::apply).toList();
  }
}
