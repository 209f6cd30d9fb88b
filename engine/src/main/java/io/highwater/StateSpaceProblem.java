package io.highwater;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.search.CostEvaluator;
import java.util.Optional;

/** A {@link StateSpace} as a {@link SearchProblem}. The space gets copies, since it may change the arrays that it is lent. */
final class StateSpaceProblem implements SearchProblem<long[], Integer> {
    private final StateSpace space;
    private final boolean isAdmissible;
    private final long[] initial;

    StateSpaceProblem(StateSpace space, boolean isAdmissible) {
        this(space, isAdmissible, OwnProblem.initialStateOf(requireNonNull(space, "space")));
    }

    private StateSpaceProblem(StateSpace space, boolean isAdmissible, long[] initial) {
        this.space = space;
        this.isAdmissible = isAdmissible;
        this.initial = initial;
    }

    @Override
    public long[] start() {
        return initial.clone();
    }

    @Override
    public boolean isGoal(long[] state) {
        return space.isGoal(state);
    }

    @Override
    public void successors(long[] state, Moves<long[], Integer> moves) {
        int[] place = {0};
        space.successors(state.clone(), next -> moves.add(next.clone(), place[0]++, 1));
    }

    @Override
    public double lowerBound(long[] state) {
        return isAdmissible ? estimate(state) : 0;
    }

    @Override
    public double estimate(long[] state) {
        int[] h = new int[1];
        space.heuristic(new long[][] {state.clone()}, 1, h);
        return CostEvaluator.of(OwnProblem.checked(h[0]));
    }

    @Override
    public Optional<Codec<long[]>> codec() {
        return Optional.of(Codec.fixed(initial.length, state -> state, words -> words));
    }

    @Override
    public SearchProblem<long[], Integer> forThread() {
        return new StateSpaceProblem(OwnProblem.forWorker(space), isAdmissible, initial);
    }
}
