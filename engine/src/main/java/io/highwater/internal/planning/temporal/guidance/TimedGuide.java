package io.highwater.internal.planning.temporal.guidance;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.temporal.heuristics.TimedRelaxedPlan;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.planning.temporal.space.TimedSpace;
import io.highwater.internal.planning.temporal.space.Timeline;
import io.highwater.internal.planning.temporal.translation.Stage;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker's {@link Guide} to a {@link TimedProblem}. It passes the untimed part of each state on to the untimed task's guide.
 * Where steps can come too late, the timed relaxation finds dead ends, and supplies the preferred operators and the other h.
 */
final class TimedGuide implements Guide, Evaluator {
    /** The {@linkplain TimedRelaxedPlan thrift} of relaxed plans. */
    private static final double THRIFT = 0.3;

    private final TemporalTask task;
    private final Guide untimed;
    private final TimedSpace space;
    private final @Nullable TimedRelaxedPlan relaxation;
    private final @Nullable TimedLeap timedLeap;
    private final int words;
    private final long[] batch;
    private final long[] timed;
    private final long[] own;
    private final long[] other;
    private final long[] pathDataBefore;
    private final IntArrayList way = new IntArrayList();

    /** By index in the last evaluation, the timed relaxed plans. */
    private final List<IntArrayList> plans = new ArrayList<>();

    TimedGuide(TimedProblem problem, Guide untimed, WorkClock clock) {
        this.untimed = untimed;
        task = problem.task;
        space = problem.newOperatorSpace(clock);
        relaxation = problem.rules == null
                ? null
                : new TimedRelaxedPlan(problem.rules, task.untiming.stage == Stage.EXHAUSTIVE, clock);
        timedLeap = problem.rules == null || !Technique.TIMED_LEAPS.isOn()
                ? null
                : new TimedLeap(task, problem.rules, space, clock);
        words = problem.untimed.stateWords();
        batch = new long[MAX_BATCH * words];
        timed = new long[words + 1];
        own = new long[words];
        other = new long[words];
        pathDataBefore = new long[problem.pathDataWords()];
    }

    private long[] untimedOf(long[] state, long[] copy) {
        System.arraycopy(state, 0, copy, 0, words);
        return copy;
    }

    @Override
    public Evaluator evaluator() {
        return this;
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        for (int i = 0; i < count; i++) {
            System.arraycopy(states, i * timed.length, batch, i * words, words);
        }
        untimed.evaluator().evaluate(batch, count, h);
        for (int i = 0; i < count; i++) {
            System.arraycopy(states, i * timed.length, timed, 0, timed.length);
            if (TimedSpace.isFailure(timed) || (h[i] != DEAD_END && relaxation != null && !explore(relaxation, i))) {
                h[i] = DEAD_END;
            }
        }
    }

    /** Finds the relaxed plan of the state at hand. Only the earliest times can show that it has none. */
    private boolean explore(TimedRelaxedPlan explorer, int index) {
        Timeline timeline = space.timelineOf(timed);
        untimedOf(timed, own);
        if (!explorer.explore(own, timeline, THRIFT)
                && !(explorer.hasMissedWindow() && explorer.explore(own, timeline, 0))) {
            if (explorer.hasMissedWindow()) {
                task.omitted.noteMissedWindow(timeline.history().length == 0, () -> explorer.whyTooLate(timeline));
            }
            return false;
        }
        while (plans.size() <= index) {
            plans.add(new IntArrayList());
        }
        plans.get(index).clear();
        plans.get(index).addAll(explorer.plan());
        return true;
    }

    @Override
    public boolean wasByVector(int index) {
        return untimed.evaluator().wasByVector(index);
    }

    @Override
    public IntList preferredOperators(int index) {
        return relaxation == null || untimed.preferredOperators(index).isEmpty()
                ? untimed.preferredOperators(index)
                : plans.get(index);
    }

    @Override
    public int alternativeH(int index) {
        return relaxation == null
                ? untimed.alternativeH(index)
                : plans.get(index).size();
    }

    @Override
    public void sortPreferred(long[] state, IntArrayList operators) {
        untimed.sortPreferred(untimedOf(state, own), operators);
        space.timelineOf(state).sortByTime(operators, own);
    }

    @Override
    public void takeHelpful(long[] state, IntList preferred, IntArrayList applicable, IntArrayList helpful) {
        untimed.takeHelpful(untimedOf(state, own), preferred, applicable, helpful);
    }

    /** Takes the steps of a {@link TimedLeap}, or else of the untimed leap, without those that then fail. */
    @Override
    public void leap(int index, long[] state, long[] pathData, IntArrayList operators) {
        if (timedLeap != null && relaxation != null) {
            timedLeap.play(relaxation, plans.get(index), state.clone(), way);
        } else {
            System.arraycopy(pathData, 0, pathDataBefore, 0, pathData.length);
            untimed.leap(index, untimedOf(state, own), pathDataBefore, way);
        }
        operators.clear();
        for (int i = 0; i < way.size(); i++) {
            if (space.tryAdvance(state, way.getInt(i))) {
                operators.add(way.getInt(i));
                if (pathData.length > 0) {
                    focus(state);
                    untimed.secondH(pathData);
                }
            }
        }
    }

    @Override
    public boolean isPruned(long[] earlier, long[] state) {
        return TimedSpace.isFailure(state) || untimed.isPruned(untimedOf(earlier, other), untimedOf(state, own));
    }

    @Override
    public long[] focus(long[] state) {
        return untimed.focus(untimedOf(state, own));
    }

    @Override
    public void gainedFeatures(long[] parent, long[] state, IntArrayList features) {
        untimed.gainedFeatures(untimedOf(parent, other), untimedOf(state, own), features);
    }

    @Override
    public void addFeaturesOf(int operator, IntArrayList features) {
        untimed.addFeaturesOf(operator, features);
    }

    @Override
    public int secondH(long[] pathData) {
        return untimed.secondH(pathData);
    }

    @Override
    public int penalty() {
        return untimed.penalty();
    }

    @Override
    public int coarseH() {
        return untimed.coarseH();
    }
}
