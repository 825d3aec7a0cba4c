package dev.tangens.processor.signature;

import dev.tangens.processor.analysis.Pattern;
import dev.tangens.processor.analysis.Root;
import java.util.Set;

/**
 * An annotated method, with what the analysis found out about calling it.
 *
 * @param twin the name of the linearised method
 * @param written the positions of the parameters whose arrays it may write
 * @param writesFields whether it writes arrays in fields, which an argument might be one of
 */
public record Plan(
    Signature signature,
    String twin,
    Pattern pattern,
    Set<Integer> written,
    boolean writesFields,
    Root.Stability stability) {}
