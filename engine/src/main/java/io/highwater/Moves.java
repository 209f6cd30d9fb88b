package io.highwater;

/**
 * Takes the moves out of one state of a {@link SearchProblem}. A path's cost is the sum of its moves' costs, added in order as
 * doubles. Whole costs are exact, or else the run throws.
 *
 * @param <S> the type of a state
 * @param <M> the type of a move's label
 */
public interface Moves<S, M> {
    /**
     * Adds a move with a real cost.
     *
     * @param next the state that it leads to
     * @param move its label, which a solution gives back
     * @param cost from 0 to 10<sup>290</sup>
     */
    void add(S next, M move, double cost);

    /**
     * Adds a move with a whole cost.
     *
     * @param next the state that it leads to
     * @param move its label, which a solution gives back
     * @param cost from 0 to below 2<sup>53</sup>, as the cost of a solution must also be
     */
    void add(S next, M move, long cost);
}
