package io.highwater.internal.planning.numeric.space;

import io.highwater.internal.planning.classical.space.PackedGoalMeter;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Trends;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.GoalMeter;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A numeric task compiled for search. It is immutable; each thread makes its own {@link NumericSpace}. */
public final class PackedNumericTask {
    /**
     * An update, compiled. One of a fluent that is not kept is here only if it can make its operator inapplicable.
     *
     * @param word where the fluent lies, or {@link Fluents#NOT_KEPT}
     * @param amount in the fluent's units
     */
    record Change(
            Update update,
            int word,
            Expression amount,
            @Nullable Saturation saturation) {}

    private final NumericTask task;
    private final PackedTask skeleton;
    private final Fluents fluents;
    private final Trends trends;
    private final Rounding rounding;
    private final int words;
    private final Change[][] changes;
    final Comparisons comparisons;
    private final long[] initial;

    /** The states also hold the fluents in {@code askedFor}, even if no condition depends on them. */
    public PackedNumericTask(NumericTask task, BitSet askedFor, Rounding rounding) {
        this.task = task;
        this.rounding = rounding;
        skeleton = new PackedTask(task.skeleton());
        fluents = new Fluents(task, askedFor, skeleton.layout().words());
        words = skeleton.layout().words() + Math.max(1, fluents.count());
        comparisons = new Comparisons(task, skeleton.layout(), fluents, words);
        trends = new Trends(task, fluent -> fluents.wordOf(fluent) != Fluents.NOT_KEPT);
        @Nullable
        Saturation[] saturations =
                Technique.SATURATION.isOn() ? Saturation.of(task, fluents, trends) : new Saturation[task.fluentCount()];
        changes = new Change[task.updates().size()][];
        IdentityHashMap<Update, Change> compiled = new IdentityHashMap<>();
        for (int operator = 0; operator < changes.length; operator++) {
            Interrupts.poll();
            changes[operator] = compile(task.updates().get(operator), saturations, compiled);
        }
        initial = pack();
    }

    private Change[] compile(
            List<Update> updates, @Nullable Saturation[] saturations, IdentityHashMap<Update, Change> compiled) {
        List<Change> kept = new ArrayList<>();
        for (int i = 0; i < updates.size(); i++) {
            Update update = updates.get(i);
            int word = fluents.wordOf(update.fluent());
            boolean needsAmount = word != Fluents.NOT_KEPT || task.mayBeUndefined(update.amount());
            if (needsAmount || mayClash(updates, i)) {
                Change change = compiled.get(update);
                if (change == null) {
                    Formula amount = needsAmount ? update.amount() : Formula.zero();
                    change = new Change(
                            update,
                            word,
                            fluents.compile(amount, fluents.scale(update.fluent())),
                            saturations[update.fluent()]);
                    compiled.put(update, change);
                }
                kept.add(change);
            }
        }
        return kept.toArray(new Change[0]);
    }

    /** Whether an update and another of the same fluent include an assignment. */
    private static boolean mayClash(List<Update> updates, int index) {
        Update update = updates.get(index);
        for (int step = -1; step <= 1; step += 2) {
            for (int i = index + step;
                    i >= 0 && i < updates.size() && updates.get(i).fluent() == update.fluent();
                    i += step) {
                if (update.clashesWith(updates.get(i))) {
                    return true;
                }
            }
        }
        return false;
    }

    private long[] pack() {
        long[] state = Arrays.copyOf(skeleton.layout().initialState(), words);
        Calculator calculator = newCalculator();
        for (int fluent = 0; fluent < task.fluentCount(); fluent++) {
            Rational value = task.initialValues().get(fluent);
            if (fluents.wordOf(fluent) != Fluents.NOT_KEPT) {
                state[fluents.wordOf(fluent)] =
                        value == null ? Words.UNDEFINED : calculator.word(value.times(fluents.scale(fluent)));
            }
        }
        comparisons.setAll(state, calculator);
        return state;
    }

    public NumericTask task() {
        return task;
    }

    /** The packed classical part of the task. It reads the first words of a state. */
    public PackedTask skeleton() {
        return skeleton;
    }

    public Rounding rounding() {
        return rounding;
    }

    public Fluents fluents() {
        return fluents;
    }

    /** The trends of the kept fluents. */
    public Trends trends() {
        return trends;
    }

    public int words() {
        return words;
    }

    public long[] initialState() {
        return initial.clone();
    }

    /** Whether this is the state that stands for a failed update. It is a dead end. */
    public boolean isFailure(long[] state) {
        return state[words - 1] == Words.FAILED;
    }

    public Expression margin(int comparison) {
        return comparisons.margin(comparison);
    }

    Change[] changes(int operator) {
        return changes[operator];
    }

    public Calculator newCalculator() {
        return new Calculator(rounding);
    }

    public GoalMeter newGoalMeter() {
        return new PackedGoalMeter(skeleton, task::factText);
    }
}
