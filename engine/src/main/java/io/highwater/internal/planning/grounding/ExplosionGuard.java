package io.highwater.internal.planning.grounding;

import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.pddl.rewriting.Decomposition;
import io.highwater.internal.planning.pddl.rewriting.Inlining;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Aborts grounding, so that it can start again on the {@link Decomposition}, once the schemas that this would split
 * have done too much work. A task that stays below the limits is not decomposed, because plain operators guide a search
 * better than derived variables. The limits are counts and not times, so the same input always gives the same task.
 *
 * <p>A schema's <em>work</em> is its {@linkplain Workload#size size}. It is <em>wasteful</em> by a factor f if work / f exceeds the instances that it would have when
 * decomposed.
 */
final class ExplosionGuard implements Workload.Observer {
    /**
     * Grounding is aborted once the schemas that are wasteful by the factor VERY_WASTEFUL have together done this much
     * work, or those wasteful by WASTEFUL have done MOST_WORK.
     */
    private static final long MOST_WASTE = 400_000;

    private static final int VERY_WASTEFUL = 50;
    private static final long MOST_WORK = 4_000_000;
    private static final int WASTEFUL = 3;
    private static final long MOST_LOOSE_ATOMS = 30_000;

    /** Says that grounding should start again, on the decomposed task. */
    static final class Explosion extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Explosion() {
            super(null, null, false, false);
        }
    }

    private final LiftedTask task;
    private final Workload.Observer budget;
    private @Nullable Decomposition decomposition;
    /** The instances that each action has so far. */
    private final List<Relation> instances = new ArrayList<>();

    private long reviews;
    private long nextAudit = MOST_WASTE / Workload.REVIEW_PERIOD;

    /** Makes a guard that passes each review on to {@code budget}, unless it aborts the grounding itself. */
    ExplosionGuard(LiftedTask task, Workload.Observer budget) {
        this.task = task;
        this.budget = budget;
    }

    /** The task's decomposition. It is computed on first use, since most tasks never need it. */
    Decomposition decomposition() {
        if (decomposition == null) {
            decomposition = new Decomposition(task);
        }
        return decomposition;
    }

    @Override
    public void nextAction(Relation found) {
        instances.add(found);
    }

    /** Lets go of the instances, which may fill the heap. */
    void release() {
        instances.clear();
    }

    @Override
    public void review(Workload workload, int schema) {
        int rule = schema - task.actions().size();
        if (rule >= 0
                && rule < task.rules().size()
                && workload.instances(schema) > MOST_LOOSE_ATOMS
                && Inlining.isLoose(task.rules().get(rule))
                && decomposition().inlines(task.rules().get(rule))) {
            throw new Explosion();
        }
        if (++reviews >= nextAudit) {
            nextAudit += nextAudit / 4;
            if (exceeds(workload, MOST_WASTE, VERY_WASTEFUL) || exceeds(workload, MOST_WORK, WASTEFUL)) {
                throw new Explosion();
            }
        }
        budget.review(workload, schema);
    }

    /** Whether the schemas that are wasteful by the factor have together done more work than the limit. */
    private boolean exceeds(Workload workload, long limit, int factor) {
        long all = 0;
        for (int schema = 0; schema < workload.schemaCount(); schema++) {
            all += workload.size(schema);
        }
        long split = 0;
        for (int schema = 0; schema < workload.schemaCount() && all > limit; schema++) {
            split += isSplit(schema) ? workload.size(schema) : 0;
        }
        long wasted = 0;
        for (int schema = 0; schema < workload.schemaCount() && split > limit; schema++) {
            long work =
                    workload.size(schema) - (limit == MOST_WASTE && opensOne(schema) ? workload.instances(schema) : 0);
            wasted += isSplit(schema) && needsFewer(workload, schema, work / factor) ? work : 0;
        }
        return wasted > limit;
    }

    /**
     * Whether the schema is an action that has exactly one parameter which no effect uses. That is common, and
     * multiplies its instances by the size of only one type.
     */
    private boolean opensOne(int schema) {
        return schema < task.actions().size()
                && isSplit(schema)
                && decomposition().keptParameters(schema).size() + 1
                        == task.actions().get(schema).parameters().size();
    }

    /** Whether the decomposed schema would so far have had fewer than {@code bound} instances. */
    private boolean needsFewer(Workload workload, int schema, long bound) {
        int rule = schema - task.actions().size();
        if (rule >= 0) {
            return rule == task.rules().size()
                    || decomposition().inlines(task.rules().get(rule))
                    || workload.instances(schema) < bound;
        }
        // A parameter's slot is its column among the instances.
        int[] kept = Terms.of(decomposition().keptParameters(schema));
        Relation found = instances.get(schema);
        Relation distinct = new Relation(kept.length);
        int[] binding = new int[found.arity()];
        for (int row = 0; row < found.size() && distinct.size() < bound; row++) {
            for (int term : kept) {
                binding[Terms.slotOf(term)] = found.get(row, Terms.slotOf(term));
            }
            distinct.add(kept, binding);
        }
        return distinct.size() < bound;
    }

    @Override
    public void wideCondition(int schema) {
        if (isSplit(schema)) {
            throw new Explosion();
        }
    }

    private boolean isSplit(int schema) {
        int rule = schema - task.actions().size();
        if (rule < 0) {
            return decomposition().splitsAction(schema);
        }
        return rule < task.rules().size()
                ? decomposition().splits(task.rules().get(rule))
                : decomposition().splitsGoal();
    }
}
