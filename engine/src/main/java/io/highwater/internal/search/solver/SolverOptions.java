package io.highwater.internal.search.solver;

import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.eager.rules.Eager;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to solve.
 *
 * @param algorithm one of the eager searches, or null for the agile one
 * @param sge for the eager searches, as is {@code lookAhead}
 * @param ingredients for the agile search
 * @param anytime whether to go on to cheaper solutions after the first
 * @param prune whether to use the model's pruning: before an eager search, and once the agile one stalls
 * @param factor the solution has to be proved to cost at most so many times the optimum, unless this is {@link Improvement#ANY}
 */
public record SolverOptions(
        @Nullable Eager algorithm,
        boolean sge,
        boolean lookAhead,
        Set<Ingredient> ingredients,
        boolean anytime,
        int threads,
        boolean prune,
        long seed,
        double factor) {

    /** The options of a run that asks for no proof. */
    public SolverOptions(
            @Nullable Eager algorithm,
            boolean sge,
            boolean lookAhead,
            Set<Ingredient> ingredients,
            boolean anytime,
            int threads,
            boolean prune,
            long seed) {
        this(algorithm, sge, lookAhead, ingredients, anytime, threads, prune, seed, Improvement.ANY);
    }

    public SolverOptions withoutPruning() {
        return new SolverOptions(algorithm, sge, lookAhead, ingredients, anytime, threads, false, seed, factor);
    }

    public boolean wantsProof() {
        return factor < Improvement.ANY;
    }

    /** Whether the run goes on after its first solution. */
    public boolean goesOn() {
        return anytime || wantsProof();
    }

    public boolean isEager() {
        return algorithm != null;
    }
}
