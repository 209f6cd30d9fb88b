package io.highwater.internal.planning.numeric.improvement;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Rounding;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Beams;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.WeightedRestarts;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A plan for a numeric task, and the methods that improve it: {@link Tightening} on every worker and, where steps have
 * costs, restarting weighted A*. If no cost can be negative, that can prove a plan optimal, and every worker runs beams too.
 */
public final class NumericSubject implements Improvement.Subject {
    /** The mean weight of an operator that costs something. */
    public static final int MEAN_WEIGHT = 10;

    /** The beams' share of the work, beside 1 for each of the other methods. */
    private static final double BEAMS_SHARE = 1;

    private static final long SHORTENING_WORK = 20 * WorkClock.MILLISECOND;

    final PackedNumericTask task;
    final Rounding rounding;
    final int[] weights;
    private final Objective objective;
    private final IntList plan;
    private final Predicate<IntList> isPlan;

    /** {@code isPlan} checks a plan that may rest on rounded numbers. */
    public NumericSubject(PackedNumericTask task, Objective objective, IntList plan, Predicate<IntList> isPlan) {
        this.task = task;
        this.objective = objective;
        rounding = task.rounding();
        this.plan = plan;
        this.isPlan = isPlan;
        weights = objective.weights(MEAN_WEIGHT, 0);
    }

    @Override
    public IntList solution() {
        return plan;
    }

    @Override
    public long cost(IntList steps) {
        return objective.rank(steps);
    }

    @Override
    public List<Job> methods(ImprovementContext context) {
        Judge judge = new Judge(context);
        List<Job> methods = new ArrayList<>();
        methods.add(new Tightening(this, context, judge));
        if (objective.neverFalls() || (objective.hasCosts() && context.isFirstWorker())) {
            CostedProblem costed = new CostedProblem(task.task(), objective, weights, rounding);
            WorkerContext worker = new WorkerContext(costed, context.statistics, context.clock);
            double scale = objective.weightPerCost(MEAN_WEIGHT) / costed.scale.doubleValue();
            Target target = judge.inCosts(costed.scale);
            if (context.isFirstWorker()) {
                methods.add(new WeightedRestarts(context, worker, scale, target, objective.neverFalls()));
            }
            if (objective.neverFalls()) {
                BeamContext beams =
                        new BeamContext(worker, new PathEditor(costed, context.clock), scale, typicalWeight());
                methods.add(new Beams(context, target, beams, beams, new Shapes(context.random), BEAMS_SHARE));
            }
        }
        return methods;
    }

    /** The mean weight of the first plan's steps. */
    private int typicalWeight() {
        long sum = 0;
        for (int step = 0; step < plan.size(); step++) {
            sum += weights[plan.getInt(step)];
        }
        return (int) (sum / Math.max(1, plan.size()));
    }

    /** Shortens and checks one worker's plans, and knows the exact value of the best. */
    final class Judge {
        private final ImprovementContext context;
        private final NumericShortener shortener;
        private long seenRank = -1;
        private Rational best = Rational.ZERO;

        Judge(ImprovementContext context) {
            this.context = context;
            shortener = new NumericShortener(task, objective, context.clock);
        }

        Rational bestValue() {
            if (seenRank != context.bound()) {
                seenRank = context.bound();
                best = requireNonNull(objective.value(context.bestSolution(), context.clock));
            }
            return best;
        }

        void offer(IntList found) {
            IntList shorter = shortener.shorten(found, SHORTENING_WORK);
            Rational value = isPlan.test(shorter) ? objective.value(shorter, context.clock) : null;
            if (value != null && objective.rankOf(value) < context.bound()) {
                context.offer(shorter);
            } else if (value == null || value.compare(bestValue()) < 0) {
                // A better plan is lost, so the best must not be called optimal.
                rounding.note();
            }
        }

        /** The target of a search that counts costs at a scale. */
        Target inCosts(Rational scale) {
            Rational initial = requireNonNull(task.task().objective().value(objective.initialValues()));
            return new Target() {
                private long rank = -1;
                private long bound;

                @Override
                public long bound() {
                    if (rank != context.bound()) {
                        rank = context.bound();
                        bound = Math.max(
                                0, bestValue().minus(initial).times(scale).ceiling());
                    }
                    return bound;
                }

                @Override
                public void offer(IntList found) {
                    Judge.this.offer(found);
                }
            };
        }
    }
}
