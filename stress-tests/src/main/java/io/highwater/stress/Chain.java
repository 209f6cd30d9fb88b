package io.highwater.stress;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** A search with work for one worker: the states are numbers from 0, and each has the next as its one successor. */
record Chain(long goal) implements Problem, Transitions {
    /** A goal that is never reached. */
    static final long ENDLESS = -1;

    @Override
    public int stateWords() {
        return 1;
    }

    @Override
    public long[] initialState() {
        return new long[1];
    }

    @Override
    public Transitions newTransitions() {
        return this;
    }

    @Override
    public Evaluator newEvaluator() {
        return (states, count, h) -> Arrays.fill(h, 0, count, 1);
    }

    @Override
    public boolean isGoal(long[] state) {
        return state[0] == goal;
    }

    @Override
    public void generate(long[] state, Successors successors) {
        int offset = successors.begin(state);
        successors.end(0, HashCommon.mix(++successors.states()[offset]));
    }

    @Override
    public long hash(long[] state) {
        return HashCommon.mix(state[0]);
    }
}
