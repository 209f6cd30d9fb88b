package io.highwater.internal.planning.temporal.guidance;

import io.highwater.internal.planning.temporal.heuristics.TimedRelaxedPlan;
import io.highwater.internal.planning.temporal.heuristics.TimedRules;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.space.Histories;
import io.highwater.internal.planning.temporal.space.History;
import io.highwater.internal.planning.temporal.space.Sequence;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.planning.temporal.space.TimedSpace;
import io.highwater.internal.planning.temporal.space.Timeline;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rest of a plan, from a sequence that is given. Its h and its preferred operators come from the {@link TimedRelaxedPlan}. It
 * is one worker's, who {@linkplain #startFrom starts} it anew for each search, and it is its own guide.
 */
public final class CompletionProblem implements Problem, Guide, Evaluator {
    /** What a step of the relaxed plan counts in h. */
    private static final int STEP_H = 16;

    /**
     * How one search goes.
     *
     * @param thrift see {@link TimedRelaxedPlan}, also for the noise and its key
     * @param haste what it counts in h, in steps, that the objective looks to be higher by the worth of a mean duration
     * @param bound a state whose {@linkplain #estimate estimate} is above it is a dead end
     */
    public record Course(double thrift, double noise, long noiseKey, double haste, double bound) {}

    private final Histories histories = new Histories(Histories.Merging.BY_TIME);
    private final TimedSpace space;
    private final TimedRelaxedPlan relaxation;
    private final TimedLeap leap;

    /** Null in a classical task. The timed relaxation counts no repetitions, and does not see a resource run out. */
    private final @Nullable Guide numeric;

    private final double perTick;
    private final double perStep;
    private final long[] own;
    private final IntArrayList preferred = new IntArrayList();
    private Course course = new Course(0, 0, 0, 0, 0);
    private long[] start;
    private IntList relaxed = IntList.of();

    public CompletionProblem(TemporalTask task, TimedRules rules, WorkClock clock) {
        space = new TimedSpace(task, task.stageOfPlans(), histories, clock);
        relaxation = new TimedRelaxedPlan(rules, false, clock);
        leap = new TimedLeap(task, rules, space, clock);
        Problem untimed = task.untimed.problem();
        numeric = task.untimed.subgoals() == null ? null : untimed.newGuide(clock);
        perTick = task.untimed.weightOfTime() / Ticks.PER_UNIT.doubleValue();
        perStep = perTick * rules.meanDuration
                + Arrays.stream(task.untimed.operatorCosts()).average().orElse(0);
        own = new long[untimed.stateWords()];
        start = new long[own.length + 1];
    }

    public void startFrom(Sequence prefix, Course next) {
        course = next;
        relaxation.setNoise(next.noise(), next.noiseKey());
        histories.clear();
        start = TimedSpace.stateOf(prefix.state(), prefix.timeline, histories);
    }

    /** About what a sequence's time and its steps' costs add to the objective, if it has a makespan. */
    public double estimate(History history, long makespan) {
        return perTick * (double) makespan + history.cost;
    }

    /** The whole sequence that a path from the start stands for. */
    public IntList sequenceOf(IntList path) {
        return space.sequenceOf(initialState(), path);
    }

    @Override
    public int stateWords() {
        return start.length;
    }

    @Override
    public long[] initialState() {
        return start.clone();
    }

    @Override
    public Transitions newTransitions() {
        return space;
    }

    @Override
    public OperatorSpace newOperatorSpace(WorkClock clock) {
        return space;
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return this;
    }

    @Override
    public Evaluator evaluator() {
        return this;
    }

    /** Its searches evaluate one state at a time. */
    @Override
    public void evaluate(long[] states, int count, int[] h) {
        long[] state = Arrays.copyOf(states, start.length);
        System.arraycopy(state, 0, own, 0, own.length);
        h[0] = 0;
        if (numeric != null) {
            numeric.evaluator().evaluate(own, 1, h);
        }
        Timeline timeline = space.timelineOf(state);
        if (h[0] == DEAD_END || !relaxation.explore(own, timeline, course.thrift())) {
            h[0] = DEAD_END;
            return;
        }
        double estimate =
                estimate(timeline.history(), Math.max(timeline.network.makespan(), relaxation.lastGoalTime()));
        if (estimate > course.bound()) {
            h[0] = DEAD_END;
            return;
        }
        relaxed = relaxation.plan();
        preferred.clear();
        preferred.addAll(relaxed);
        double steps = Math.max(preferred.size(), h[0]) + (perStep > 0 ? course.haste() * estimate / perStep : 0);
        if (numeric != null && h[0] > preferred.size()) {
            preferred.addAll(numeric.preferredOperators(0));
        }
        preferred.size(IntLists.sortDistinct(preferred.elements(), 0, preferred.size()));
        h[0] = (int) Math.min(MAX_H, STEP_H * steps);
    }

    @Override
    public IntList preferredOperators(int index) {
        return preferred;
    }

    @Override
    public void sortPreferred(long[] state, IntArrayList operators) {
        System.arraycopy(state, 0, own, 0, own.length);
        space.timelineOf(state).sortByTime(operators, own);
    }

    @Override
    public void leap(int index, long[] state, long[] pathData, IntArrayList operators) {
        leap.play(relaxation, relaxed, state, operators);
    }

    @Override
    public boolean isPruned(long[] earlier, long[] state) {
        return TimedSpace.isFailure(state);
    }
}
