package io.highwater;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.platform.FreeMemory;
import io.highwater.internal.platform.ProcessInfo;
import io.highwater.internal.search.agile.AgileOptions;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.solver.SolverOptions;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the public types into the engine's and back. Their enums have the same names. */
final class ApiMapping {
    private static final double MOST_FACTOR = 1e4;

    private ApiMapping() {}

    static SolverOptions solverOptions(Options options) {
        Technique.requireKnownSwitches();
        return solverOptions(options, options.algorithm().orElse(null));
    }

    /** The search for the first solution is the agile one unless another is given. */
    static SolverOptions solverOptions(Options options, @Nullable Algorithm algorithm) {
        return new SolverOptions(
                algorithm == null || algorithm == Algorithm.AGILE ? null : eager(algorithm),
                options.sge(),
                options.lookAhead(),
                AgileOptions.chosenIngredients(),
                options.anytime(),
                options.threads(),
                options.prune(),
                options.seed(),
                factor(options));
    }

    /** The factor of the optimum to prove. It is A*'s weight, so it is capped, or f could overflow. */
    static double factor(Options options) {
        return options.within().isPresent()
                ? Math.min(MOST_FACTOR, options.within().getAsDouble())
                : Improvement.ANY;
    }

    /** A search of a user's own problem has no use for the options of planning tasks. */
    static SolverOptions eagerOptions(Options options, Algorithm algorithm) {
        return new SolverOptions(
                eager(algorithm),
                options.sge(),
                options.lookAhead(),
                Set.of(),
                /* anytime= */ false,
                options.threads(),
                /* prune= */ false,
                options.seed());
    }

    static HeuristicOptions heuristicOptions(Options options, Consumer<String> warnings) {
        return new HeuristicOptions(
                HeuristicKind.valueOf(options.heuristic().name()),
                options.realCosts(),
                KernelChoice.valueOf(options.kernel().name()),
                warnings);
    }

    private static Eager eager(Algorithm algorithm) {
        return Eager.valueOf(algorithm.name());
    }

    static long memoryBudget(Options options) {
        long wanted =
                options.memoryLimit().isPresent() ? options.memoryLimit().getAsLong() : FreeMemory.unusedBytes() / 2;
        return Math.min(wanted, FreeMemory.addressableBytes(options.threads()));
    }

    /**
     * The limit may be one on the whole process, which ends when it is reached. So what is resident comes off it,
     * unless that is more than the limit, and half of the rest is left for garbage and compiled code.
     */
    static long spareMemory(Options options) {
        long limit = Math.min(memoryBudget(options), FreeMemory.affordableBytes());
        long resident = ProcessInfo.residentBytes();
        return resident < limit ? Math.max(limit / 32, (limit - resident) / 2) : limit;
    }

    /** A search that failed has thrown instead of returning an outcome. */
    static Outcome outcome(SearchOutcome outcome) {
        return outcome == SearchOutcome.EXHAUSTED ? Outcome.UNSOLVABLE : Outcome.valueOf(outcome.name());
    }
}
