package io.highwater.internal.improvement;

import io.highwater.internal.improvement.search.OptimalSearch;
import io.highwater.internal.task.Operators;
import io.highwater.internal.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * Tries to prove the best plan optimal, or to find one that is, with an {@link OptimalSearch}. It claims the more time the
 * nearer its lower bound is to the best cost. If its memory runs out, it tries again only for a cheaper plan.
 */
final class Proof implements Method {
    /** No proof is tried if (effects + axioms) x plan length exceeds this: one evaluation would take too long. */
    private static final double LARGEST_TASK = 2e7;

    private static final double LEAST_SHARE = 0.1;
    private static final double GREATEST_SHARE = 3;

    /**
     * share = LEAST_SHARE + GREATEST_SHARE x (lower bound / best cost)^STEEPNESS, as the work rises steeply with the
     * gap.
     */
    private static final int STEEPNESS = 12;

    /** The share of a method that has nothing to do, whose turns are wasted. */
    private static final double IDLE_SHARE = 0.01;

    private final MethodContext context;
    private final long budget;
    private @Nullable OptimalSearch search;
    private long triedFor = Long.MAX_VALUE;

    /** The budget is in bytes off the heap. */
    Proof(MethodContext context, long budget) {
        this.context = context;
        this.budget = budget;
    }

    @Override
    public boolean step() {
        if (search == null && context.bound() < triedFor && isInReach()) {
            triedFor = context.bound();
            search = new OptimalSearch(context.weighted, context, budget);
        }
        if (search != null && !search.step()) {
            context.shared.proveOptimal();
        }
        return true;
    }

    private boolean isInReach() {
        Task task = context.task.task();
        Operators operators = task.operators();
        double size = (double) operators.firstEffect(operators.count())
                + task.axioms().count();
        return size * context.bestPlan().size() <= LARGEST_TASK;
    }

    @Override
    public double share() {
        if (search == null) {
            return IDLE_SHARE;
        }
        double nearness = Math.min(1, (double) search.lowerBound() / (double) Math.max(1, context.bound()));
        return LEAST_SHARE + GREATEST_SHARE * Math.pow(nearness, STEEPNESS);
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
            triedFor = context.bound();
        }
    }
}
