package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Footprint;
import dev.tangens.processor.activity.Root;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Signature;
import java.util.List;
import java.util.Set;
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
 * @param apart the positions of the written arguments that must not be
 */
public record Aliasing(
    Set<Integer> varied,
    boolean writesFields,
    @Nullable Singleton fields,
    List<Integer> holders,
    List<Integer> apart) {

  public static Aliasing of(Analysis analysis, Root root, Signature signature) {
    List<Parameter> parameters = signature.parameters();
    Set<Integer> varied =
        IntStream.range(0, parameters.size())
            .filter(root::varies)
            .boxed()
            .collect(Collectors.toSet());
    List<Integer> apart =
        varied.stream()
            .sorted()
            .filter(i -> root.writes(i) && !root.keeps(i))
            // A held array is found by identity, as those in fields are once they have derivatives.
            .filter(i -> parameters.get(i).shape() != null || !root.variesOlderArrays())
            .toList();
    if (apart.isEmpty() || !root.usesOlderArrays()) {
      return new Aliasing(varied, root.writesElsewhere(), null, List.of(), List.of());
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
    return new Aliasing(varied, root.writesElsewhere(), fields, holders, apart);
  }
}
