package io.highwater;

import java.util.Collections;
import java.util.List;

/**
 * A way from the start of a {@link SearchProblem} to a goal. Immutable.
 *
 * @param <S> the type of a state
 * @param <M> the type of a move's label
 */
public final class Solution<S, M> {
    private final List<S> states;
    private final List<M> moves;
    private final double cost;

    Solution(List<S> states, List<M> moves, double cost) {
        this.states = Collections.unmodifiableList(states);
        this.moves = Collections.unmodifiableList(moves);
        this.cost = cost;
    }

    /** {@return the states along it, with the start and the goal} */
    public List<S> states() {
        return states;
    }

    /** {@return the labels of its moves, which are one fewer than the states} */
    public List<M> moves() {
        return moves;
    }

    /** {@return the sum of the moves' costs} It is exact if those are whole. */
    public double cost() {
        return cost;
    }

    @Override
    public String toString() {
        return moves + " at a cost of " + Contract.show(cost);
    }
}
