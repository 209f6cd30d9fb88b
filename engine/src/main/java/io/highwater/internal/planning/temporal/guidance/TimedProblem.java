package io.highwater.internal.planning.temporal.guidance;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.temporal.heuristics.TimedRules;
import io.highwater.internal.planning.temporal.space.Histories;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.planning.temporal.space.TimedSpace;
import io.highwater.internal.planning.temporal.space.Timeline;
import io.highwater.internal.planning.temporal.translation.Stage;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.GoalMeter;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A temporal task as a problem, with the untimed task's heuristic, features and leaps. */
public final class TimedProblem implements Problem {
    /** On a larger task the timed relaxation is too slow to explore for each state. */
    private static final int MOST_OPERATORS = 200_000;

    final TemporalTask task;
    final Problem untimed;

    /** Null unless a step can come too late. */
    final @Nullable TimedRules rules;

    private final Histories histories;
    private final long[] initial;

    /** {@code untimed} is the untimed task with all its guidance. */
    public TimedProblem(TemporalTask task, Problem untimed) {
        this.task = task;
        this.untimed = untimed;
        boolean hasDeadlines = task.untiming.windows.mayClose();
        rules = hasDeadlines && task.steps.count() <= MOST_OPERATORS && Technique.WINDOW_PRUNING.isOn()
                ? new TimedRules(task)
                : null;
        Stage stage = task.untiming.stage;
        histories = new Histories(
                switch (stage) {
                    case COMPRESSED, SPLIT ->
                        hasDeadlines || task.steps.hasTimedLiterals()
                                ? Histories.Merging.BY_TIME
                                : Histories.Merging.BY_LOAD;
                    case EXHAUSTIVE -> Histories.Merging.BY_ZONE;
                    case SEPARATED -> Histories.Merging.BY_COARSE_ZONE;
                });
        initial = TimedSpace.stateOf(untimed.initialState(), new Timeline(task, stage, new WorkClock()), histories);
    }

    /** See {@link TimedSpace#sequenceOf}. */
    public IntList sequenceOf(IntList path) {
        return newOperatorSpace(new WorkClock()).sequenceOf(initialState(), path);
    }

    @Override
    public int stateWords() {
        return initial.length;
    }

    @Override
    public long[] initialState() {
        return initial.clone();
    }

    @Override
    public Transitions newTransitions() {
        return newOperatorSpace(new WorkClock());
    }

    @Override
    public TimedSpace newOperatorSpace(WorkClock clock) {
        return new TimedSpace(task, task.untiming.stage, histories, clock);
    }

    @Override
    public Evaluator newEvaluator() {
        WorkClock clock = new WorkClock();
        Evaluator plain = untimed.newEvaluator();
        return new TimedGuide(this, () -> plain, clock);
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return new TimedGuide(this, untimed.newGuide(clock), clock);
    }

    @Override
    public @Nullable GoalMeter newGoalMeter() {
        GoalMeter meter = untimed.newGoalMeter();
        return meter == null
                ? null
                : new GoalMeter() {
                    @Override
                    public int unmet(long[] state) {
                        return TimedSpace.isFailure(state) ? Integer.MAX_VALUE : meter.unmet(state);
                    }

                    @Override
                    public Set<String> neverHeld() {
                        return meter.neverHeld();
                    }
                };
    }

    @Override
    public int pathDataWords() {
        return untimed.pathDataWords();
    }

    @Override
    public int featureCount() {
        return untimed.featureCount();
    }

    @Override
    public Novelty newNovelty(long bytes) {
        return untimed.newNovelty(bytes);
    }

    @Override
    public int batchSize() {
        return rules == null ? untimed.batchSize() : 1;
    }

    @Override
    public boolean allowsScouts() {
        return untimed.allowsScouts();
    }

    @Override
    public boolean repeatsOperators() {
        return untimed.repeatsOperators();
    }

    @Override
    public boolean mayBeInfinite() {
        return untimed.mayBeInfinite();
    }
}
