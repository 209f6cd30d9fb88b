package io.highwater.internal.planning.temporal.space;

import io.highwater.internal.planning.temporal.translation.Stage;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.LongRuns;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The successors of timed states. Whether a step can be scheduled shows only when it is applied, so an operator may count as
 * applicable and then lead to the <em>failure state</em>, whose last word is 0. One thread uses an instance.
 */
public final class TimedSpace implements OperatorSpace {
    /** The work of looking up a history, and of adding one. */
    private static final long LOOKUP_WORK = 50;

    private static final long HISTORY_WORK = 400;

    private final TemporalTask task;
    private final Histories histories;
    private final OperatorSpace untimed;
    private final Timeline timeline;
    private final WorkClock clock;

    /** Null unless the stage's sequences may have no schedule with separation. */
    private final @Nullable Sequence check;

    private final int last;
    private final long[] before;
    private final long[] after;
    private final long[] successor;
    private final Successors scratch;
    private final IntArrayList operators = new IntArrayList();

    public TimedSpace(TemporalTask task, Stage stage, Histories histories, WorkClock clock) {
        this.task = task;
        this.histories = histories;
        this.clock = clock;
        untimed = task.untimed.problem().newOperatorSpace(clock);
        timeline = new Timeline(task, stage, clock);
        check = stage == task.stageOfPlans() ? null : new Sequence(task, clock);
        last = task.untimed.problem().stateWords();
        before = new long[last];
        after = new long[last];
        successor = new long[last + 1];
        scratch = new Successors(last);
    }

    /** The timed state of an untimed one, which a timeline's sequence leads to. */
    public static long[] stateOf(long[] untimed, Timeline timeline, Histories histories) {
        long[] state = Arrays.copyOf(untimed, untimed.length + 1);
        state[untimed.length] = histories.add(timeline, LongRuns.hash(untimed, 0, untimed.length)).id;
        return state;
    }

    public static boolean isFailure(long[] state) {
        return state[state.length - 1] == 0;
    }

    /** The history of any state but the failure state. */
    public History historyOf(long[] state) {
        clock.charge(LOOKUP_WORK);
        return Objects.requireNonNull(histories.get(state[last]));
    }

    /** The timeline, moved to a state's history. */
    public Timeline timelineOf(long[] state) {
        timeline.moveTo(historyOf(state));
        return timeline;
    }

    private long[] untimedOf(long[] state) {
        System.arraycopy(state, 0, before, 0, last);
        return before;
    }

    /** The history tells the rest of a state. */
    @Override
    public long hash(long[] state) {
        return HashCommon.murmurHash3(state[last]);
    }

    @Override
    public boolean isGoal(long[] state) {
        if (isFailure(state) || !untimed.isGoal(untimedOf(state))) {
            return false;
        }
        boolean isPlan = check == null || check.play(historyOf(state).operators());
        if (!isPlan) {
            task.omitted.noteUnseparatedPlan();
        }
        return isPlan;
    }

    @Override
    public void applicable(long[] state, IntArrayList found) {
        found.clear();
        if (!isFailure(state)) {
            untimed.applicable(untimedOf(state), found);
        }
    }

    @Override
    public boolean isApplicable(long[] state, int operator) {
        return !isFailure(state) && untimed.isApplicable(untimedOf(state), operator);
    }

    @Override
    public void generate(long[] state, Successors successors) {
        applicable(state, operators);
        for (int i = 0; i < operators.size(); i++) {
            if (findSuccessor(state, operators.getInt(i))) {
                successors.begin(successor);
                successors.end(operators.getInt(i), hash(successor));
            }
        }
    }

    @Override
    public void apply(long[] state, int operator, Successors successors) {
        if (!findSuccessor(state, operator)) {
            System.arraycopy(task.untimed.problem().initialState(), 0, successor, 0, last);
            successor[last] = 0;
        }
        successors.begin(successor);
        successors.end(operator, hash(successor));
    }

    /** Turns a state into its successor, unless the operator does not apply or fails. */
    public boolean tryAdvance(long[] state, int operator) {
        boolean works = isApplicable(state, operator) && findSuccessor(state, operator);
        if (works) {
            System.arraycopy(successor, 0, state, 0, state.length);
        }
        return works;
    }

    /**
     * The sequence that a path from a state stands for, which overwrites the state. It differs from the path where that has met an
     * untimed state that another sequence reached first.
     */
    public IntList sequenceOf(long[] state, IntList path) {
        for (int step = 0; step < path.size(); step++) {
            tryAdvance(state, path.getInt(step));
        }
        return historyOf(state).operators();
    }

    private boolean findSuccessor(long[] state, int operator) {
        System.arraycopy(untimedOf(state), 0, after, 0, last);
        untimed.advance(after, operator, scratch);
        History parent = historyOf(state);
        History history = histories.get(parent.idAfter(operator));
        if (history == null) {
            timeline.moveTo(parent);
            if (task.isFailure(after) || !timeline.tryStep(operator, before, after, task.omitted)) {
                return false;
            }
            clock.charge(HISTORY_WORK + last);
            history = histories.add(timeline, LongRuns.hash(after, 0, last));
        }
        System.arraycopy(after, 0, successor, 0, last);
        successor[last] = history.id;
        return true;
    }
}
