package io.highwater;

import java.util.Optional;

/**
 * A problem of your own, for a {@link ProblemSearch}: find a cheap way from the start to a goal. The first three methods are
 * enough, and each of the others makes some searches faster.
 *
 * <p>States are your own objects, such as records. They must not change, and need {@code equals} and {@code hashCode} unless
 * there is a {@link #codec}. Every method must depend on its arguments alone. Several threads call one instance at the same time,
 * unless {@link #forThread} gives each its own.
 *
 * @param <S> the type of a state
 * @param <M> the type of a move's label
 */
public interface SearchProblem<S, M> {
    /** The estimate or lower bound of a state from which no goal can be reached. */
    double DEAD_END = Double.POSITIVE_INFINITY;

    /** {@return the state to start from} */
    S start();

    /**
     * {@return whether a state is a goal}
     *
     * @param state any state that the moves lead to
     */
    boolean isGoal(S state);

    /**
     * Gives a state's moves. Equal states must give the same ones, in the same order.
     *
     * @param state the state to leave
     * @param moves takes them, during this call
     */
    void successors(S state, Moves<S, M> moves);

    /**
     * {@return a cost that no way from the state to a goal is below, or {@link #DEAD_END}} Proofs rest on it, and the higher it is,
     * the sooner they come. It need not be consistent. By default it is 0, as it must be at a goal.
     *
     * @param state any state that the moves lead to
     */
    default double lowerBound(S state) {
        return 0;
    }

    /**
     * {@return a guess at the cost from the state to a goal, or {@link #DEAD_END}} It guides the searches that look for solutions
     * rather than proofs, and may be too high. By default it is the lower bound.
     *
     * @param state any state that the moves lead to
     */
    default double estimate(S state) {
        return lowerBound(state);
    }

    /**
     * {@return whether a move looks promising} Overriding this makes {@link Algorithm#AGILE}, which tries such moves first, the
     * default search for a first solution.
     *
     * @param state the state that it leaves
     * @param move its label
     */
    default boolean isPreferred(S state, M move) {
        return false;
    }

    /** {@return which states make which others needless} With it, the default search for every aim is a beam search. */
    default Optional<Dominance<S>> dominance() {
        return Optional.empty();
    }

    /** {@return how to pack a state into longs} With it, a large search keeps its states off the heap, and is faster. */
    default Optional<Codec<S>> codec() {
        return Optional.empty();
    }

    /**
     * {@return the instance for one thread} A run calls this once on each thread that it uses, the caller's among them. By default it
     * gives this.
     */
    default SearchProblem<S, M> forThread() {
        return this;
    }

    /**
     * {@return a state space as a problem} Each move costs 1, and its label is its place among the state's successors. The
     * heuristic is the estimate.
     *
     * @param space the state space
     */
    static SearchProblem<long[], Integer> of(StateSpace space) {
        return new StateSpaceProblem(space, /* isAdmissible= */ false);
    }

    /**
     * {@return the same as {@link #of}, with the heuristic as the lower bound too}
     *
     * @param space a state space whose heuristic never overestimates the steps to a goal
     */
    static SearchProblem<long[], Integer> ofAdmissible(StateSpace space) {
        return new StateSpaceProblem(space, /* isAdmissible= */ true);
    }
}
