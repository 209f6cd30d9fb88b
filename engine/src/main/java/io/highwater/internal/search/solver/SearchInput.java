package io.highwater.internal.search.solver;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.PathShortener;
import io.highwater.internal.search.bounded.ProblemSubject;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The input of every search: a problem, and what may be done around its search. Only {@link #problem} is needed. The
 * defaults shorten and improve a solution through the contract alone.
 */
public interface SearchInput extends AutoCloseable {
    /** The problem for the search for a first solution. The first call may build its tables. */
    Problem problem();

    /**
     * Makes a job that prunes the problem beside the agile search. By default there is none.
     *
     * @param stop ends the search as cancelled, in favour of {@link #worthRestarting}
     */
    default @Nullable Job newPruning(Environment environment, Runnable stop) {
        return null;
    }

    /** The pruned input that the search was stopped for, if it was. */
    default @Nullable SearchInput worthRestarting() {
        return null;
    }

    /** Called when that search has ended, to free what only it needed. The methods that follow are called after this. */
    @Override
    default void close() {}

    /** Whether pruning has shown that there is no solution. The search has then ended at once. */
    default boolean isProvedUnsolvable() {
        return false;
    }

    /** The same path in the model's operators, which pruning may have renumbered. */
    default IntList original(IntList path) {
        return path;
    }

    /**
     * Makes a first solution cheaper, with work that is small beside its search's.
     *
     * @param clock shows the search's work, and is charged for this
     * @param receiver gets the solution after each change, in case the run is stopped
     */
    default IntList shorten(IntList solution, WorkClock clock, Consumer<IntList> receiver) {
        return PathShortener.shorten(new PathEditor(problem(), clock), solution, receiver);
    }

    /** Prepares to look for solutions cheaper than this one. If it returns null, an anytime run ends here. */
    default Improvement.@Nullable Subject newImprovement(IntList solution) {
        return new ProblemSubject(problem(), solution);
    }

    /** The same for a run that wants a proof, and cares for no solution on the way. By default it has the same methods. */
    default Improvement.@Nullable Subject newProof(IntList solution) {
        return newImprovement(solution);
    }
}
