package io.highwater.internal.search.solver;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.run.SearchOutcome;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Solver} is asked to solve: something that compiles to a {@link SearchInput}, and that prices paths and turns
 * them into answers. {@link ProblemModel} does that for a plain problem.
 *
 * @param <A> what the user gets for a solution
 */
public interface Model<A> {
    /** Prepares the input of the search that the options ask for. */
    SearchInput compile(SolverOptions options);

    /** A solution's cost on a scale of the model's own, on which less is better. Any thread may call this. */
    long cost(IntList solution);

    /** A lower bound of the improvement phase, in the units in which the user sees costs. */
    default double inUsersUnits(double cost) {
        return cost;
    }

    /** A search by cost to run in place of the search for a first solution and all that follows it. By default there is none. */
    default Improvement.@Nullable Subject newDirectSearch() {
        return null;
    }

    /** Whether the host should get every cheaper solution of an anytime run, and not just one of each burst. */
    default boolean wantsAllSolutions() {
        return false;
    }

    /** Makes the answer, and may check the solution on the way. Any thread may call this. */
    A answer(SolutionPath solution);

    /**
     * The answer without the check, for a run that has no time or heap left for that, or null if only the check can give it. It
     * must not take long. Any thread may call this.
     */
    default @Nullable A uncheckedAnswer(SolutionPath solution) {
        return null;
    }

    /** Whether the answer for a cheaper solution is better than an earlier one, which may come from an earlier model. */
    default boolean isBetter(A answer, A earlier) {
        return true;
    }

    /** Whether {@link #cost} orders solutions exactly as the user does. If not, none is called optimal. */
    default boolean hasExactCosts() {
        return true;
    }

    /** Why the costs are not exact, for the user. */
    default String whyCostsProveNothing() {
        return "the search had to round the costs, or cannot follow the metric exactly";
    }

    /**
     * An input that takes over once a first solution has been shortened. It shortens that once more, and makes the improvement
     * phase. Its operators are the model's. By default there is none.
     */
    default @Nullable SearchInput afterSearch(SolverOptions options) {
        return null;
    }

    /** Whether a path that a search has found is a solution. Only a model whose search is approximate can say no; it is then
     * compiled and searched once more. Any thread may call this.
     */
    default boolean passesExactReplay(IntList path) {
        return true;
    }

    /** Why a search that has ended without a solution proves nothing. Null if it proves that there is none. */
    default @Nullable String whyInconclusive() {
        return null;
    }

    /**
     * Whether the model may lack some solutions. Its own are then not improved or called optimal, and a search that finds
     * none proves nothing as long as there is a {@link #next} model.
     */
    default boolean isPartial() {
        return false;
    }

    /** The work after which a worker gives up its search for a first solution, in favour of the {@link #next} model. */
    default long workLimit() {
        return WorkClock.NEVER;
    }

    /**
     * The model to go on with, or null if the outcome stands. One that is not partial is asked only once its search has run out of
     * states.
     *
     * @param outcome exhausted; out of time, if the search has given up; or solved, if cheaper solutions are wanted
     * @param work the most that one worker has spent on that search
     */
    default @Nullable Model<A> next(SearchOutcome outcome, long work) {
        return null;
    }
}
