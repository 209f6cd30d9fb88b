package io.highwater.internal.numeric.improvement;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.heuristics.Heuristic;
import io.highwater.internal.improvement.ImprovementContext;
import io.highwater.internal.numeric.guidance.GuidedNumericTask;
import io.highwater.internal.numeric.heuristics.Subgoals;
import io.highwater.internal.numeric.space.PackedNumericTask;
import io.highwater.internal.numeric.task.NumericTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.greedy.GreedyScout;
import io.highwater.internal.search.greedy.ListKind;
import io.highwater.internal.search.greedy.Recipe;
import io.highwater.internal.search.portfolio.Job;
import io.highwater.internal.search.tree.Target;
import io.highwater.internal.search.tree.WorkerContext;
import io.highwater.internal.util.Rational;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the task again with one more goal: that the objective is below a bound. That works for any metric, and the
 * heuristics and leaps pursue the bound as they do any comparison. It goes in <em>rounds</em>. The bound lies a
 * <em>stride</em> below the best plan's value, which doubles after a success and shrinks to nothing after failures. A
 * round without a stride that runs out of states proves the best plan optimal.
 */
final class Tightening implements Job {
    private static final long FIRST_ROUND = 50 * WorkClock.MILLISECOND;
    private static final double ROUND_GROWTH = 1.5;

    /** The work of compiling the task, for each of its operators and comparisons. */
    private static final long COMPILING_WORK = 5 * WorkClock.MICROSECOND;

    private static final Recipe RECIPE = new Recipe(
            List.of(
                    ListKind.boosted(ListKind.Order.H),
                    ListKind.of(ListKind.Moves.SOME, ListKind.Order.H),
                    ListKind.of(ListKind.Moves.SOME, ListKind.Order.NOVELTY_THEN_SECOND_H),
                    ListKind.of(ListKind.Moves.SOME, ListKind.Order.WEIGHTED_H)),
            EnumSet.of(Recipe.Trait.LEAPS, Recipe.Trait.SHUFFLES));

    private final NumericSubject subject;
    private final ImprovementContext context;
    private final NumericSubject.Judge judge;
    private @Nullable GreedyScout search;
    private Rational stride = Rational.ZERO;

    /** The best plan's value when the round began. */
    private Rational toBeat = Rational.ZERO;

    private double roundWork = (double) FIRST_ROUND;
    private long workLeft;
    private boolean hasFound;

    Tightening(NumericSubject subject, ImprovementContext context, NumericSubject.Judge judge) {
        this.subject = subject;
        this.context = context;
        this.judge = judge;
    }

    @Override
    public boolean step() {
        try {
            search();
        } catch (MemoryExhaustedException e) {
            context.noteFull();
            throw e;
        }
        return true;
    }

    private void search() {
        if (search == null) {
            search = begin();
        }
        long start = context.clock.now();
        boolean exhausted = !search.step();
        workLeft -= context.clock.now() - start;
        if (hasFound) {
            Rational gain = toBeat.minus(judge.bestValue());
            stride = stride.signum() == 0 ? gain : stride.plus(stride);
            close();
        } else if (exhausted && stride.signum() == 0) {
            context.proveOptimal();
        } else if (exhausted || workLeft <= 0) {
            roundWork *= stride.signum() == 0 ? ROUND_GROWTH : 1;
            stride = Rational.ZERO;
            close();
        }
    }

    private GreedyScout begin() {
        toBeat = judge.bestValue();
        hasFound = false;
        workLeft = (long) roundWork;
        NumericTask task = subject.task.task().withObjectiveBelow(toBeat.minus(stride));
        context.clock.charge(
                COMPILING_WORK * (task.updates().size() + task.comparisons().size()));
        Subgoals subgoals = new Subgoals(new PackedNumericTask(task, new BitSet(), subject.rounding));
        int[] weights = subject.weights.clone();
        // Rounds differ in their weights, and so in their leaps.
        for (int operator = 0; operator < weights.length; operator++) {
            weights[operator] += context.random.nextInt(1 + weights[operator] / 2);
        }
        WorkerContext worker = new WorkerContext(
                new GuidedNumericTask(subgoals, Heuristic.FF, weights), context.statistics, context.clock);
        Target target = plan -> {
            hasFound = true;
            judge.offer(plan);
        };
        return GreedyScout.bounded(RECIPE, worker, target, context.searchMemory() / context.workers(), context.random);
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
        }
    }
}
