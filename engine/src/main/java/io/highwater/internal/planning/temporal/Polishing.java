package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.temporal.heuristics.TimedRules;
import io.highwater.internal.planning.temporal.improvement.Rescheduling;
import io.highwater.internal.planning.temporal.improvement.TemporalSubject;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What follows the search for a first plan: a short {@link Rescheduling}, which spreads the plan's work, and in an anytime run a long one. */
final class Polishing implements SearchInput {
    /** It gets this much work for each step of the plan, within bounds, or else a share of the search's. */
    private static final long WORK_PER_STEP = 2 * WorkClock.MILLISECOND;

    private static final long MOST_WORK = 150 * WorkClock.MILLISECOND;
    private static final int SEARCH_SHARE = 4;

    /** The tables of the timed relaxation and the first replanning may each take this much more, or as much as the search. */
    private static final long EXTRA_WORK = 1000 * WorkClock.MILLISECOND;

    private final TemporalTask task;
    private final TemporalModel model;
    private final long seed;
    private @Nullable TimedRules rules;

    Polishing(TemporalTask task, TemporalModel model, long seed) {
        this.task = task;
        this.model = model;
        this.seed = seed;
    }

    @Override
    public Problem problem() {
        return task.untimed.problem();
    }

    @Override
    public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        if (plan.isEmpty()) {
            return plan;
        }
        long extra = Math.max(EXTRA_WORK, clock.now());
        long work = Math.max(Math.min(MOST_WORK, WORK_PER_STEP * plan.size()), clock.now() / SEARCH_SHARE);
        AtomicReference<IntList> best = new AtomicReference<>(plan);
        try (Rescheduling search = new Rescheduling(task, new SplittableRandom(seed), clock, better -> {
            if (model.passesExactReplay(better)) {
                best.set(better);
                receiver.accept(better);
            }
        })) {
            search.takeUp(plan);
            search.reassign();
            if (makesAllSteps(clock, clock.now() + extra)) {
                search.replanBy(rules(), new WorkerStatistics());
            }
            for (long end = clock.now() + extra;
                    search.isInFirstReplanning() && clock.now() < end && !clock.isAtRunLimit(); ) {
                search.step();
            }
            for (long end = clock.now() + work; clock.now() < end && !clock.isAtRunLimit(); ) {
                Interrupts.poll();
                search.step();
            }
        }
        return Objects.requireNonNull(best.get());
    }

    private boolean makesAllSteps(WorkClock clock, long deadline) {
        for (int operator = 0; operator < task.steps.count() && clock.now() < deadline; operator++) {
            clock.charge(task.steps.workOf(operator));
        }
        return clock.now() < deadline;
    }

    private TimedRules rules() {
        rules = rules == null ? new TimedRules(task) : rules;
        return rules;
    }

    @Override
    public Improvement.@Nullable Subject newImprovement(IntList plan) {
        return plan.isEmpty() ? null : new TemporalSubject(task, rules(), plan, model);
    }

    /** No search here has a lower bound. */
    @Override
    public Improvement.@Nullable Subject newProof(IntList plan) {
        return null;
    }
}
