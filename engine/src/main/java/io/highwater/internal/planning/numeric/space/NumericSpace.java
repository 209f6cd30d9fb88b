package io.highwater.internal.planning.numeric.space;

import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The successors of a numeric task's states. The skeleton finds the operators and changes the atoms; this adds the
 * updates. Whether those are defined shows only when they are made, so an operator may count as applicable and then lead
 * to the {@linkplain PackedNumericTask#isFailure failure state}. One thread uses an instance.
 */
public class NumericSpace implements OperatorSpace {
    // Work, in nominal nanoseconds.
    private static final int STEP_WORK = 60;
    private static final int COMPARISON_WORK = 8;
    private static final int OPERATOR_WORK = 10;

    private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

    private final PackedNumericTask task;
    private final WorkClock clock;
    private final OperatorSpace skeleton;
    private final StateView view;
    private final Calculator calculator;
    private final Successors scratch;
    private final IntArrayList operators = new IntArrayList();
    private final long[] failure;

    public NumericSpace(PackedNumericTask task, WorkClock clock) {
        this.task = task;
        this.clock = clock;
        skeleton = task.skeleton().newTransitions();
        view = task.skeleton().newView();
        calculator = task.newCalculator();
        scratch = new Successors(task.words());
        failure = task.initialState();
        failure[failure.length - 1] = Words.FAILED;
    }

    @Override
    public long hash(long[] state) {
        long hash = 0;
        for (int word = 0; word < failure.length; word++) {
            hash = Long.rotateLeft((hash + state[word]) * MULTIPLIER, 29);
        }
        return HashCommon.murmurHash3(hash);
    }

    @Override
    public boolean isGoal(long[] state) {
        return !task.isFailure(state) && skeleton.isGoal(state);
    }

    @Override
    public void applicable(long[] state, IntArrayList found) {
        found.clear();
        if (!task.isFailure(state)) {
            skeleton.applicable(state, found);
            clock.charge(STEP_WORK + (long) OPERATOR_WORK * found.size());
        }
    }

    @Override
    public boolean isApplicable(long[] state, int operator) {
        return !task.isFailure(state) && skeleton.isApplicable(state, operator);
    }

    @Override
    public void generate(long[] state, Successors successors) {
        applicable(state, operators);
        for (int i = 0; i < operators.size(); i++) {
            if (successor(state, operators.getInt(i))) {
                add(scratch.states(), operators.getInt(i), successors);
            }
        }
    }

    @Override
    public void apply(long[] state, int operator, Successors successors) {
        add(successor(state, operator) ? scratch.states() : failure, operator, successors);
    }

    private void add(long[] state, int operator, Successors successors) {
        successors.begin(state);
        successors.end(operator, hash(state));
    }

    /**
     * Writes a state's successor to {@code next}, which may be the same array. Returns false, and writes nothing, if the
     * operator does not apply.
     */
    public boolean tryStep(long[] state, int operator, long[] next) {
        if (!isApplicable(state, operator) || !successor(state, operator)) {
            return false;
        }
        System.arraycopy(scratch.states(), 0, next, 0, next.length);
        return true;
    }

    /** Whether an update's conditions hold in a state. */
    public boolean happens(Update update, long[] state) {
        if (update.isUnconditional()) {
            return true;
        }
        view.load(state, 0);
        for (IntList facts : update.conditions()) {
            int met = 0;
            while (met < facts.size() && task.skeleton().holds(facts.getInt(met), view.facts())) {
                met++;
            }
            if (met == facts.size()) {
                return true;
            }
        }
        return false;
    }

    /** Builds the successor at the start of the scratch space. Returns false if an update fails. */
    private boolean successor(long[] state, int operator) {
        scratch.clear();
        skeleton.apply(state, operator, scratch);
        long[] next = scratch.states();
        PackedNumericTask.Change[] changes = task.changes(operator);
        Update last = null;
        for (PackedNumericTask.Change change : changes) {
            Update update = change.update();
            if (!happens(update, state)) {
                continue;
            }
            if (last != null && last.clashesWith(update)) {
                return false;
            }
            last = update;
            long value = calculator.value(change.amount(), state);
            if (change.word() != Fluents.NOT_KEPT) {
                value = update.assigns() ? value : calculator.add(next[change.word()], value);
                Saturation saturation = change.saturation();
                next[change.word()] = saturation == null ? value : saturation.limit(value);
            }
            if (value == Words.UNDEFINED) {
                return false;
            }
        }
        clock.charge(STEP_WORK + 2L * state.length + (long) COMPARISON_WORK * refreshComparisons(changes, state, next));
        clock.charge(calculator.takeWork());
        return true;
    }

    /** Returns how many it has looked at. */
    private int refreshComparisons(PackedNumericTask.Change[] changes, long[] state, long[] next) {
        int count = 0;
        int lastWord = Fluents.NOT_KEPT;
        for (PackedNumericTask.Change change : changes) {
            int word = change.word();
            if (word != Fluents.NOT_KEPT && word != lastWord && state[word] != next[word]) {
                count += task.comparisons.refresh(word, state[word], next, calculator);
            }
            lastWord = word;
        }
        return count;
    }
}
