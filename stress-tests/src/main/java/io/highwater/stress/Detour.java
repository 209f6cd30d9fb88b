package io.highwater.stress;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A small problem for A*. Its h is inconsistent at state 1, so dearer solutions come first, and then 2, 3 and 4 are reopened.
 * States 2 and 3 form a cycle that costs nothing.
 */
final class Detour implements Problem, Transitions {
    static final double OPTIMUM = 6;

    private static final int GOAL = 5;

    /** Each is {from, to, cost}, and its place is its operator. */
    private static final int[][] EDGES = {
        {0, 1, 1}, {0, 2, 3}, {0, GOAL, 9}, {1, 2, 1}, {2, 3, 0}, {3, 2, 0}, {3, 4, 2}, {4, GOAL, 2}
    };

    private static final double[] H = {0, 5, 0, 0, 0, 0};

    /** How often the initial state has been asked for. */
    final AtomicInteger seedings = new AtomicInteger();

    @Override
    public int stateWords() {
        return 1;
    }

    @Override
    public long[] initialState() {
        seedings.incrementAndGet();
        return new long[1];
    }

    @Override
    public Transitions newTransitions() {
        return this;
    }

    @Override
    public boolean isGoal(long[] state) {
        return state[0] == GOAL;
    }

    @Override
    public void generate(long[] state, Successors successors) {
        for (int edge = 0; edge < EDGES.length; edge++) {
            if (EDGES[edge][0] == state[0]) {
                int offset = successors.begin(state);
                successors.states()[offset] = EDGES[edge][1];
                successors.end(edge, HashCommon.mix(successors.states()[offset]));
            }
        }
    }

    @Override
    public long hash(long[] state) {
        return HashCommon.mix(state[0]);
    }

    @Override
    public long cost(long[] state, int operator) {
        return EDGES[operator][2];
    }

    static void evaluate(long[] states, int count, double[] h) {
        for (int i = 0; i < count; i++) {
            h[i] = H[(int) states[i]];
        }
    }
}
