package io.highwater.internal.planning.temporal.space;

import io.highwater.internal.planning.temporal.schedule.Network;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sequence of operators from the initial state, with its untimed states and its schedule. One thread uses an instance. */
public final class Sequence {
    public final Timeline timeline;
    public final Network network;
    private final TemporalTask task;
    private final OperatorSpace space;
    private final Successors scratch;
    private final IntArrayList operators = new IntArrayList();

    /** The state before each step, and the last. Those after it are kept for reuse. */
    private final List<long[]> states = new ArrayList<>();

    public Sequence(TemporalTask task, WorkClock clock) {
        this.task = task;
        timeline = new Timeline(task, task.stageOfPlans(), clock);
        network = timeline.network;
        space = task.untimed.problem().newOperatorSpace(clock);
        states.add(task.untimed.problem().initialState());
        scratch = new Successors(states.get(0).length);
    }

    public int size() {
        return operators.size();
    }

    /** The list is live. */
    public IntList operators() {
        return operators;
    }

    /** The last state. Do not change it. */
    public long[] state() {
        return states.get(size());
    }

    public boolean isGoal() {
        return space.isGoal(state());
    }

    public void truncate(int size) {
        operators.size(size);
        timeline.truncate(size);
    }

    /** Adds an operator, unless it does not apply or cannot be scheduled. */
    public boolean tryStep(int operator) {
        long[] before = state();
        if (!space.isApplicable(before, operator)) {
            return false;
        }
        if (states.size() == size() + 1) {
            states.add(new long[before.length]);
        }
        long[] after = states.get(size() + 1);
        System.arraycopy(before, 0, after, 0, after.length);
        space.advance(after, operator, scratch);
        return !task.isFailure(after) && timeline.tryStep(operator, before, after, null) && operators.add(operator);
    }

    /** Becomes the given operators, up to the first that fails. Returns whether none does. */
    public boolean play(IntList wanted) {
        int step = keepPrefixOf(wanted);
        while (step < wanted.size() && tryStep(wanted.getInt(step))) {
            Interrupts.poll();
            step++;
        }
        return step == wanted.size();
    }

    /** Becomes the given operators, without those that fail. */
    public void playWhatWorks(IntList wanted) {
        for (int step = keepPrefixOf(wanted); step < wanted.size(); step++) {
            Interrupts.poll();
            tryStep(wanted.getInt(step));
        }
    }

    private int keepPrefixOf(IntList wanted) {
        int shared = 0;
        while (shared < Math.min(size(), wanted.size()) && operators.getInt(shared) == wanted.getInt(shared)) {
            shared++;
        }
        truncate(shared);
        return shared;
    }

    /** When a step's action ends. */
    public long end(int step) {
        return network.start(step) + network.duration(step);
    }

    /** The objective, or null if it has no value. */
    public @Nullable Rational objective(WorkClock clock) {
        return task.untimed.objective(operators, Ticks.toTime(network.makespan()), clock);
    }
}
