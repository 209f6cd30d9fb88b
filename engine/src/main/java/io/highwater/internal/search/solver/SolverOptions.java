package io.highwater.internal.search.solver;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.eager.rules.Eager;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to plan.
 *
 * @param algorithm one of the eager searches, or null for the agile one
 * @param sge for the eager searches, as is {@code lookAhead}
 * @param ingredients for the agile search
 * @param prune whether to use h<sup>2</sup>: before an eager search, and once the agile one stalls
 * @param anytime whether to go on to cheaper plans after the first
 */
public record SolverOptions(
        @Nullable Eager algorithm,
        boolean sge,
        boolean lookAhead,
        Set<Ingredient> ingredients,
        boolean anytime,
        HeuristicKind heuristic,
        boolean realCosts,
        KernelChoice kernel,
        int threads,
        boolean prune,
        long seed) {}
