package io.highwater.internal.planning.numeric.improvement;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.numeric.guidance.NumericProblem;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.space.Calculator;
import io.highwater.internal.planning.numeric.space.Expression;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Rounding;
import io.highwater.internal.planning.numeric.space.Words;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A task whose steps have their costs, as whole numbers, for the searches below a bound. Its states hold what the costs
 * depend on, but not the objective itself. A negative cost counts as zero.
 */
final class CostedProblem implements Problem {
    /** Keeps the sum of a path's costs from overflowing. */
    private static final long MOST_COST = 1L << 36;

    /** What one update costs, times the scale. */
    private record Cost(Update update, Expression amount) {}

    private final PackedNumericTask task;
    private final Rounding rounding;
    private final Problem guided;
    private final Cost[][] costs;

    /** What a cost of 1 counts here. */
    final Rational scale;

    CostedProblem(NumericTask numeric, Objective objective, int[] weights, Rounding rounding) {
        this.rounding = rounding;
        BitSet read = new BitSet();
        for (List<Update> updates : numeric.updates()) {
            for (Update update : updates) {
                for (int fluent : objective.cost(update).fluents()) {
                    read.set(fluent);
                }
            }
        }
        task = new PackedNumericTask(numeric, read, rounding);
        Rational common = Rational.ONE;
        for (List<Update> updates : numeric.updates()) {
            for (Update update : updates) {
                common = task.fluents().scaleFor(objective.cost(update), common);
            }
        }
        scale = common;
        costs = new Cost[weights.length][];
        for (int operator = 0; operator < costs.length; operator++) {
            List<Cost> own = new ArrayList<>();
            for (Update update : numeric.updates().get(operator)) {
                Formula cost = objective.cost(update);
                if (!(cost instanceof Formula.Constant constant
                        && constant.value().signum() == 0)) {
                    own.add(new Cost(update, task.fluents().compile(cost, scale)));
                }
            }
            costs[operator] = own.toArray(new Cost[0]);
        }
        guided = new NumericProblem(new Subgoals(task), HeuristicKind.FF, weights);
    }

    @Override
    public Transitions newTransitions() {
        return newOperatorSpace(new WorkClock());
    }

    @Override
    public OperatorSpace newOperatorSpace(WorkClock clock) {
        Calculator calculator = task.newCalculator();
        return new NumericSpace(task, clock) {
            @Override
            public long cost(long[] state, int operator) {
                long sum = 0;
                for (Cost cost : costs[operator]) {
                    long word = happens(cost.update(), state) ? calculator.value(cost.amount(), state) : 0;
                    if (word != Words.UNDEFINED && !(Words.isWhole(word) && Math.abs(word) <= MOST_COST)) {
                        rounding.note();
                    }
                    sum += (long) Math.max(-MOST_COST, Math.min(MOST_COST, Words.toDouble(word)));
                }
                return Math.max(0, sum);
            }
        };
    }

    @Override
    public int stateWords() {
        return guided.stateWords();
    }

    @Override
    public long[] initialState() {
        return guided.initialState();
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return guided.newGuide(clock);
    }
}
