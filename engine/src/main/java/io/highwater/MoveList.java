package io.highwater;

import java.util.ArrayList;
import java.util.List;

/** Collects one state's moves with their labels, which the searches themselves do not keep. */
final class MoveList<S, M> implements Moves<S, M> {
    /** A move, and whether its cost was given as a whole number. */
    record Move<S, M>(S next, M label, double cost, boolean isWhole) {}

    private final List<Move<S, M>> moves = new ArrayList<>();

    private MoveList() {}

    static <S, M> List<Move<S, M>> of(SearchProblem<S, M> problem, S state) {
        MoveList<S, M> list = new MoveList<>();
        problem.successors(state, list);
        return list.moves;
    }

    @Override
    public void add(S next, M move, double cost) {
        moves.add(new Move<>(next, move, Contract.realCost(cost, move), /* isWhole= */ false));
    }

    @Override
    public void add(S next, M move, long cost) {
        moves.add(new Move<>(next, move, Contract.wholeCost(cost, move), /* isWhole= */ true));
    }
}
