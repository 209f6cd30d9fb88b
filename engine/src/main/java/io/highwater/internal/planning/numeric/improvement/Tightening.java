package io.highwater.internal.planning.numeric.improvement;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.numeric.guidance.NumericProblem;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.Rounds;
import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.ListKind;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Solves the task again with one more goal: that the objective is below a bound. That works for any metric, and the
 * heuristics and leaps pursue the bound as they do any comparison. Each round's bound lies a
 * <em>stride</em> below the best plan's value, which doubles after a success and shrinks to nothing after failures. A
 * round without a stride that runs out of states proves the best plan optimal.
 */
final class Tightening extends Rounds {
    private static final long FIRST_ROUND = 50 * WorkClock.MILLISECOND;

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

    private final NumericSubject.Judge judge;

    private Rational stride = Rational.ZERO;

    /** The best plan's value when the round began. */
    private Rational toBeat = Rational.ZERO;

    private boolean hasFound;

    Tightening(NumericSubject subject, ImprovementContext context, NumericSubject.Judge judge) {
        super(context, FIRST_ROUND);
        this.subject = subject;
        this.judge = judge;
    }

    @Override
    protected void afterStep(boolean exhausted, boolean isOutOfWork) {
        if (hasFound) {
            Rational gain = toBeat.minus(judge.bestValue());
            stride = stride.signum() == 0 ? gain : stride.plus(stride);
            close();
        } else if (exhausted && stride.signum() == 0) {
            context.proveOptimal();
        } else if (isOutOfWork && stride.signum() == 0) {
            closeAndLengthen();
        } else if (exhausted || isOutOfWork) {
            stride = Rational.ZERO;
            close();
        }
    }

    @Override
    protected GreedyScout begin() {
        toBeat = judge.bestValue();
        hasFound = false;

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
                new NumericProblem(subgoals, HeuristicKind.FF, weights), context.statistics, context.clock);
        Consumer<IntList> receiver = plan -> {
            hasFound = true;
            judge.offer(plan);
        };
        return GreedyScout.inOwnStore(
                RECIPE, worker, receiver, context.searchMemory() / context.workers(), context.random);
    }
}
