package io.highwater.internal.search.small;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.util.LongRuns;
import java.util.Arrays;

/** A small graph of states that are a fixed number of longs. */
public final class PackedGraph extends SmallGraph {
    private static final int FIRST_STATES = 64;

    private final Transitions transitions;
    private final CostEvaluator evaluator;
    private final int words;
    private final long[] state;
    private final double[] value = new double[1];
    private final Successors successors;

    private long[] stored;

    /** Where the state that is being numbered starts among the successors. */
    private int candidate;

    public PackedGraph(long[] initial, Transitions transitions, CostEvaluator evaluator) {
        this.transitions = transitions;
        this.evaluator = evaluator;
        words = initial.length;
        state = new long[words];
        successors = new Successors(words);
        stored = new long[FIRST_STATES * words];
        successors.begin(initial);
        number((int) transitions.hash(initial));
    }

    @Override
    protected boolean isGoal(int number) {
        read(number, state);
        return transitions.isGoal(state);
    }

    @Override
    protected void expand(int number) {
        read(number, state);
        successors.clear();
        transitions.generateWithCosts(state, successors);
        for (int i = 0; isLarge() && i < successors.size(); i++) {
            prefetch((int) successors.hashes()[i]);
        }
        double[] prices = successors.costs();
        for (int i = 0; i < successors.size(); i++) {
            candidate = i * words;
            addMove(number((int) successors.hashes()[i]), successors.operators()[i], prices[i]);
        }
    }

    @Override
    protected double evaluate(int number) {
        read(number, state);
        evaluator.evaluate(state, 1, value);
        return value[0];
    }

    @Override
    public void read(int number, long[] target) {
        LongRuns.copy(stored, number * words, target, 0, words);
    }

    @Override
    protected boolean isCandidate(int number) {
        return LongRuns.areEqual(stored, number * words, successors.states(), candidate, words);
    }

    @Override
    protected void keepCandidate(int number) {
        if (number * words == stored.length) {
            stored = Arrays.copyOf(stored, Math.multiplyExact(grown(number), words));
        }
        LongRuns.copy(successors.states(), candidate, stored, number * words, words);
    }
}
