package io.highwater.internal.planning.numeric.improvement;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Rounding;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Beams;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.Proof;
import io.highwater.internal.search.bounded.WeightedRestarts;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.util.LongArithmetic;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A plan for a numeric task, and the methods that improve it: {@link Tightening} on every worker and, where steps have
 * costs, restarting weighted A*. If no cost can be negative, that can prove a plan optimal, and there are beams too. Where a proof is
 * asked for, there is also A* without an h, which gives a lower bound.
 */
public final class NumericSubject implements Improvement.Subject {
    /** The mean weight of an operator that costs something. */
    public static final int MEAN_WEIGHT = 10;

    /** The beams' share of the work, beside 1 for each of the other methods. */
    private static final double BEAMS_SHARE = 1;

    /** The searches by cost add in doubles, which hold whole numbers up to this. */
    private static final long MOST_EXACT_COST = 1L << 53;

    private static final long SHORTENING_WORK = 20 * WorkClock.MILLISECOND;

    final PackedNumericTask task;
    final Rounding rounding;
    final int[] weights;
    private final Objective objective;
    private final IntList plan;
    private final BiPredicate<IntList, WorkClock> isPlan;
    private final boolean wantsProof;

    /** Null if steps have no costs. */
    private final @Nullable CostMethods costMethods;

    /** {@code isPlan} checks a plan that may rest on rounded numbers, and charges a clock for it. */
    public NumericSubject(
            PackedNumericTask task,
            Objective objective,
            IntList plan,
            BiPredicate<IntList, WorkClock> isPlan,
            boolean wantsProof) {
        this.task = task;
        this.objective = objective;
        rounding = task.rounding();
        this.plan = plan;
        this.isPlan = isPlan;
        this.wantsProof = wantsProof;
        weights = objective.weights(MEAN_WEIGHT, 0);
        costMethods = objective.neverFalls() || objective.hasCosts() ? new CostMethods() : null;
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
        if (costMethods != null) {
            costMethods.addTo(methods, context, judge);
        }
        return methods;
    }

    /** What the workers share of the methods that search by the steps' costs. */
    private final class CostMethods {
        private final CostedProblem costed = new CostedProblem(task.task(), objective, weights, rounding);
        private final WeightedRestarts restarts = new WeightedRestarts(costed, objective.neverFalls());
        private final Beams beams = new Beams();
        private final Proof proof = new Proof(costed, null);

        void addTo(List<Job> methods, ImprovementContext context, Judge judge) {
            WorkerContext worker = new WorkerContext(costed, context.statistics, context.clock);
            double scale = objective.weightPerCost(MEAN_WEIGHT) / costed.scale.doubleValue();
            Target target = judge.inCosts(costed.scale);
            methods.add(restarts.join(context, worker, scale, target));
            if (objective.neverFalls()) {
                BeamContext guided =
                        new BeamContext(worker, new PathEditor(costed, context.clock), scale, typicalWeight());
                methods.add(beams.join(context, target, guided, guided, new Shapes(context.random), BEAMS_SHARE));
            }
            if (objective.neverFalls() && wantsProof) {
                methods.add(proof.amongOthers(context, target));
            }
        }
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
            if (seenRank != context.bestCost()) {
                seenRank = context.bestCost();
                best = requireNonNull(objective.value(context.bestSolution(), context.clock));
            }
            return best;
        }

        void offer(IntList found) {
            IntList shorter = shortener.shorten(found, SHORTENING_WORK);
            Rational value = isPlan.test(shorter, context.clock) ? objective.value(shorter, context.clock) : null;
            if (value != null && objective.rankOf(value) < context.bestCost()) {
                long arithmetic = LongArithmetic.work();
                context.offer(shorter);
                context.clock.charge(LongArithmetic.work() - arithmetic);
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
                public double bound() {
                    if (rank != context.bestCost()) {
                        rank = context.bestCost();
                        bound = Math.max(
                                0, bestValue().minus(initial).times(scale).ceiling());
                        if (bound > MOST_EXACT_COST) {
                            rounding.note();
                        }
                    }
                    return (double) bound;
                }

                @Override
                public void raiseLowerBound(double cost) {
                    Rational whole = Rational.of((long) Math.ceil(cost));
                    context.raiseLowerBound(
                            requireNonNull(whole.over(scale)).plus(initial).doubleValue());
                }

                @Override
                public void offer(IntList found, double cost) {
                    Judge.this.offer(found);
                }
            };
        }
    }
}
