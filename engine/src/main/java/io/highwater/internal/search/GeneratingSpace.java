package io.highwater.internal.search;

import io.highwater.internal.util.LongRuns;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The operator space of transitions that can only generate all of a state's successors at once. It keeps those of the last
 * state, since a search asks about one state several times in a row. It charges a flat rate for each successor.
 */
final class GeneratingSpace implements OperatorSpace {
    /** Nominal nanoseconds for a call or a successor, beside one for each word of the state. */
    private static final long STEP_WORK = 30;

    private static final int NONE = -1;

    private final Transitions transitions;
    private final WorkClock clock;
    private final long stepWork;
    private final Successors kept;

    /** The state whose successors are kept, if {@link #hasKept}. */
    private final long[] parent;

    private boolean hasKept;
    private final long[] scratch;

    GeneratingSpace(Transitions transitions, int words, WorkClock clock) {
        this.transitions = transitions;
        this.clock = clock;
        stepWork = STEP_WORK + words;
        kept = new Successors(words);
        parent = new long[words];
        scratch = new long[words];
    }

    @Override
    public boolean isGoal(long[] state) {
        clock.charge(stepWork);
        return transitions.isGoal(state);
    }

    /** The transitions get a copy, which they may change. */
    @Override
    public void generate(long[] state, Successors successors) {
        int before = successors.size();
        LongRuns.copy(state, 0, scratch, 0, scratch.length);
        transitions.generate(scratch, successors);
        clock.charge(stepWork * (1 + successors.size() - before));
    }

    @Override
    public void generateWithCosts(long[] state, Successors successors) {
        int before = successors.size();
        LongRuns.copy(state, 0, scratch, 0, scratch.length);
        transitions.generateWithCosts(scratch, successors);
        clock.charge(stepWork * (1 + successors.size() - before));
    }

    @Override
    public long hash(long[] state) {
        return transitions.hash(state);
    }

    @Override
    public long cost(long[] state, int operator) {
        return transitions.cost(state, operator);
    }

    @Override
    public void applicable(long[] state, IntArrayList operators) {
        keep(state);
        operators.clear();
        operators.addElements(0, kept.operators(), 0, kept.size());
        operators.unstableSort(null);
    }

    @Override
    public boolean isApplicable(long[] state, int operator) {
        return placeOf(state, operator) != NONE;
    }

    @Override
    public void apply(long[] state, int operator, Successors successors) {
        int place = placeOf(state, operator);
        int offset = successors.begin(state);
        System.arraycopy(kept.states(), place * parent.length, successors.states(), offset, parent.length);
        successors.end(operator, kept.hashes()[place]);
    }

    private int placeOf(long[] state, int operator) {
        keep(state);
        if (operator < kept.size() && kept.operators()[operator] == operator) {
            return operator;
        }
        clock.charge(kept.size());
        for (int place = 0; place < kept.size(); place++) {
            if (kept.operators()[place] == operator) {
                return place;
            }
        }
        return NONE;
    }

    private void keep(long[] state) {
        clock.charge(stepWork);
        if (!hasKept || !Arrays.equals(state, parent)) {
            hasKept = false;
            kept.clear();
            generate(state, kept);
            System.arraycopy(state, 0, parent, 0, parent.length);
            hasKept = true;
        }
    }
}
