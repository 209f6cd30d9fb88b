package io.highwater.internal.search.kit.tree;

import io.highwater.internal.search.CheapEstimates;
import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.DeadEndCheck;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Features;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Leaps;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.PreferredOperators;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** One worker's clock, guide, successor generator and buffers for one problem. Its searches use them one at a time. */
public final class WorkerContext {
    /**
     * The work before which states are evaluated one by one. Batches pay only on the vector kernel, and that takes about
     * this long to compile.
     */
    private static final long FIRST_BATCH = 250 * WorkClock.MILLISECOND;

    /** The work of looking up one feature's row in a novelty table, and the most for comparing all rows' words. */
    private static final long ROW_WORK = 10;

    private static final long MOST_PAIR_WORK = 1 << 14;

    /** The states that a search by cost evaluates in one step, if batches save nothing. */
    private static final int SCALAR_BATCH = 16;

    public final Problem problem;
    public final WorkerStatistics statistics;
    public final WorkClock clock;
    public final OperatorSpace space;

    // The duties of the worker's guide.
    public final PreferredOperators preferred;
    public final Leaps leaps;
    public final Features features;
    public final CheapEstimates estimates;
    public final DeadEndCheck deadEnds;
    private final Evaluator evaluator;

    /** Scratch space for a batch of states and their h values, which no search keeps from one step to the next. */
    public final long[] batch;

    public final int[] values = new int[Evaluator.MAX_BATCH];

    public WorkerContext(Problem problem, WorkerStatistics statistics, WorkClock clock) {
        Guide guide = problem.newGuide(clock);

        this.problem = problem;
        this.statistics = statistics;
        this.clock = clock;

        evaluator = guide.evaluator();
        preferred = guide;
        leaps = guide;
        features = guide;
        estimates = guide;
        deadEnds = guide;
        space = problem.newOperatorSpace(clock);
        batch = new long[Evaluator.MAX_BATCH * problem.stateWords()];
    }

    /** The most states that are worth evaluating together by now. */
    public int batchSize() {
        return clock.now() < FIRST_BATCH ? 1 : problem.batchSize();
    }

    /** Evaluates the first states of {@link #batch} into {@link #values}. */
    public void evaluate(int count) {
        statistics.setActivity(Activity.EVALUATING);
        evaluator.evaluate(batch, count, values);
        statistics.add(Counter.COMPUTED, count);
    }

    /** The guide's h, for a search by cost. */
    public CostEvaluator asCostEvaluator() {
        long[] state = new long[problem.stateWords()];
        return new CostEvaluator() {
            @Override
            public void evaluate(long[] states, int count, double[] h) {
                evaluator.evaluate(states, count, values);
                for (int i = 0; i < count; i++) {
                    System.arraycopy(states, i * state.length, state, 0, state.length);
                    h[i] = space.isGoal(state) ? 0 : CostEvaluator.of(values[i]);
                }
            }

            @Override
            public int batchSize() {
                return Math.max(SCALAR_BATCH, problem.batchSize());
            }
        };
    }

    /** The alternative h of the state with this index in the last evaluation, or its h if it has no other. */
    public int alternativeH(int index) {
        int h = values[index] == Evaluator.DEAD_END ? Evaluator.DEAD_END : preferred.alternativeH(index);
        return h == PreferredOperators.NO_ALTERNATIVE ? values[index] : h;
    }

    /** Records a state in a table, and returns its novelty. {@code gained} is null unless its parent is in the partition. */
    public int novelty(Novelty table, int partition, long[] all, @Nullable IntArrayList gained) {
        long rows = gained == null ? 0 : gained.size();
        for (int word = 0; gained == null && word < all.length; word++) {
            rows += Long.bitCount(all[word]);
        }
        clock.charge(rows * ROW_WORK + Math.min(rows * all.length, MOST_PAIR_WORK));
        return gained == null ? table.record(partition, all) : table.recordGains(partition, all, gained);
    }

    /** Counts the state with this index in the last evaluation. */
    public void countEvaluation(int index) {
        statistics.countEvaluated(values[index] == Evaluator.DEAD_END, evaluator.wasByVector(index));
    }

    /** The same for a stored state, unless it has been counted. */
    public void countEvaluation(Visits visits, int state, int index) {
        if (visits.countsEvaluation(state)) {
            countEvaluation(index);
        }
    }

    public void countExpansion(int successors) {
        statistics.add(Counter.EXPANDED, 1);
        statistics.add(Counter.GENERATED, successors);
    }

    /** The same for a stored state, which counts as repeated if it has been counted. */
    public void countExpansion(Visits visits, int state, int successors) {
        if (visits.countsExpansion(state)) {
            countExpansion(successors);
        } else {
            statistics.add(Counter.REPEATED, 1);
        }
    }
}
