package io.highwater.internal.search.small;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import java.util.Arrays;

/** A small graph of states that are a fixed number of longs. */
public final class PackedGraph extends SmallGraph {
    private static final int FIRST_STATES = 64;

    private final Transitions transitions;
    private final CostEvaluator evaluator;
    private final int words;
    private final long[] state;
    private final Successors successors;

    private long[] stored;
    private long[] batch = {};
    private double[] values = {};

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
        double[] prices = successors.costs();
        for (int i = 0; i < successors.size(); i++) {
            candidate = i * words;
            addMove(number((int) successors.hashes()[i]), successors.operators()[i], prices[i]);
        }
    }

    @Override
    protected void evaluate(int from, int to, double[] h) {
        for (int first = from; first < to; ) {
            int count = Math.min(to - first, evaluator.batchSize());
            if (count > values.length) {
                values = new double[2 * count];
                batch = new long[2 * count * words];
            }
            for (int i = 0; i < count * words; i++) {
                batch[i] = stored[first * words + i];
            }
            evaluator.evaluate(batch, count, values);
            for (int i = 0; i < count; i++) {
                h[first++] = values[i];
            }
        }
    }

    @Override
    public void read(int number, long[] target) {
        for (int word = 0; word < words; word++) {
            target[word] = stored[number * words + word];
        }
    }

    @Override
    protected boolean isCandidate(int number) {
        long[] generated = successors.states();
        for (int word = 0; word < words; word++) {
            if (stored[number * words + word] != generated[candidate + word]) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected void keepCandidate(int number) {
        if (number * words == stored.length) {
            stored = Arrays.copyOf(stored, Math.multiplyExact(2, stored.length));
        }
        long[] generated = successors.states();
        for (int word = 0; word < words; word++) {
            stored[number * words + word] = generated[candidate + word];
        }
    }
}
