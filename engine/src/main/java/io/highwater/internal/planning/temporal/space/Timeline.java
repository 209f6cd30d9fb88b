package io.highwater.internal.planning.temporal.space;

import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.temporal.schedule.Network;
import io.highwater.internal.planning.temporal.schedule.Step;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.translation.Role;
import io.highwater.internal.planning.temporal.translation.Stage;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link History} laid out in a {@link Network}. It moves to another by way of what the two share. One thread uses an instance. */
public final class Timeline {
    public final Network network;
    private final TemporalTask task;
    private final boolean isOrdered;
    private final boolean isLenient;
    private final UntimedTask.DurationReader durations;
    private final double[] costs;
    private final @Nullable StateView view;

    /** The present history's prefixes, by their lengths. */
    private final List<History> prefixes = new ArrayList<>(List.of(History.START));

    private final List<History> missing = new ArrayList<>();
    private final LongArrayList times = new LongArrayList();

    public Timeline(TemporalTask task, Stage stage, WorkClock clock) {
        this.task = task;
        isOrdered = stage.isOrdered();
        isLenient = stage == Stage.EXHAUSTIVE;
        network = new Network(task.steps, stage, isOrdered || !task.untiming.hasOnlyWholeSteps(), clock);
        durations = task.untimed.newDurationReader();
        costs = task.untimed.operatorCosts();
        view = task.brokenFact < 0 ? null : task.untimed.packed().newView();
    }

    public History history() {
        return prefixes.get(prefixes.size() - 1);
    }

    /** The history must come from a timeline of the same stage. */
    public void moveTo(History target) {
        History shared = target;
        while (shared.length >= prefixes.size() || prefixes.get(shared.length).id != shared.id) {
            missing.add(shared);
            shared = shared.parent;
        }
        truncate(shared.length);
        while (!missing.isEmpty()) {
            History next = missing.remove(missing.size() - 1);
            if (!network.push(next.operator, next.duration, next.parent.isBroken)) {
                throw new IllegalStateException("a sequence of steps has lost its schedule");
            }
            prefixes.add(next);
        }
    }

    public void truncate(int length) {
        network.truncate(length);
        while (prefixes.size() > length + 1) {
            prefixes.remove(prefixes.size() - 1);
        }
    }

    /**
     * Adds an operator that leads from one untimed state to another, unless that breaks an invariant or fits no schedule.
     *
     * @param omitted is told why not, if it is given
     */
    public boolean tryStep(int operator, long[] before, long[] after, @Nullable Omitted omitted) {
        Step step = task.steps.get(operator);
        History last = history();
        boolean isBroken = isBroken(after);
        if (isBroken && !isOrdered) {
            return false;
        }
        if (step.kind() == Role.Kind.START && network.pendingEnd(step) >= 0) {
            if (omitted != null) {
                omitted.noteOverlap(Objects.requireNonNull(step.role().span()));
            }
            return false;
        }
        long duration = step.closesNode() ? 0 : durationOf(operator, before);
        if (duration == 0 && !step.closesNode() && !step.canBeInstant() && !isLenient) {
            // An effect that reads the duration would see another value than the search did.
            duration = Objects.requireNonNull(step.role().span()).readsDuration() ? -1 : Ticks.LEAST_DURATION;
        }
        if (duration < 0) {
            return false;
        }
        if (!network.push(operator, duration, last.isBroken)) {
            if (omitted != null) {
                omitted.noteRefusal(() -> network.whyRefused(operator));
            }
            return false;
        }
        long end = network.start(last.length) + network.duration(last.length);
        prefixes.add(new History(last, operator, duration, isBroken, end, costs[operator]));
        return true;
    }

    /** An operator's duration in an untimed state, or a negative number if it has none there. */
    public long durationOf(int operator, long[] state) {
        long duration = task.steps.get(operator).duration();
        return duration == Step.VARIES ? durations.of(operator, state) : duration;
    }

    /** Sorts operators that apply in the untimed state by when they could happen next. Equal ones keep their order. */
    public void sortByTime(IntArrayList operators, long[] state) {
        times.size(operators.size());
        for (int i = 0; i < operators.size(); i++) {
            int operator = operators.getInt(i);
            long time = timeOf(operator, state);
            int place = i;
            for (; place > 0 && times.getLong(place - 1) > time; place--) {
                times.set(place, times.getLong(place - 1));
                operators.set(place, operators.getInt(place - 1));
            }
            times.set(place, time);
            operators.set(place, operator);
        }
    }

    /** When an operator's effects could happen next. Those of a whole step count at its end. */
    public long timeOfEffects(int operator, long[] state) {
        return timeOf(operator, state)
                + (task.steps.get(operator).kind() == Role.Kind.WHOLE ? Math.max(0, durationOf(operator, state)) : 0);
    }

    private long timeOf(int operator, long[] state) {
        Step step = task.steps.get(operator);
        if (step.closesNode()) {
            return step.kind() == Role.Kind.END ? network.pendingEnd(step) : step.duration();
        }
        long duration = Math.max(0, durationOf(operator, state));
        return step.earliestStart(network.release(step, duration), duration);
    }

    private boolean isBroken(long[] state) {
        if (view == null) {
            return false;
        }
        view.load(state, 0);
        return task.untimed.packed().holds(task.brokenFact, view.facts());
    }
}
