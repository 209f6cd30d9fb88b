package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.planning.numeric.space.Fluents;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * An axiom, or effects of an operator that share their condition.
 *
 * @param operator {@link #AXIOM} for an axiom
 */
@SuppressWarnings("ArrayRecordComponent") // They are read in the innermost loops, and never changed.
public record EffectGroup(int operator, int[] preconditions, int[] adds, List<Update> updates) {
    public static final int AXIOM = -1;

    /** The rules of a task without numbers. */
    public static List<EffectGroup> of(SasTask task) {
        return of(task, operator -> List.of());
    }

    /** The rules of a numeric task. Updates of fluents that the states do not hold are left out. */
    static List<EffectGroup> of(PackedNumericTask task) {
        return of(task.task().skeleton(), operator -> {
            List<Update> updates = new ArrayList<>();
            for (Update update : task.task().updates().get(operator)) {
                if (task.fluents().wordOf(update.fluent()) != Fluents.NOT_KEPT) {
                    updates.add(update);
                }
            }
            return updates;
        });
    }

    private static List<EffectGroup> of(SasTask skeleton, IntFunction<List<Update>> updates) {
        List<EffectGroup> rules = new ArrayList<>();
        for (int operator = 0; operator < skeleton.operators().count(); operator++) {
            Interrupts.poll();
            add(skeleton.operators(), operator, operator, updates.apply(operator), rules);
        }
        for (int axiom = 0; axiom < skeleton.axioms().count(); axiom++) {
            add(skeleton.axioms(), axiom, AXIOM, List.of(), rules);
        }
        return rules;
    }

    private static void add(Operators table, int entry, int operator, List<Update> updates, List<EffectGroup> rules) {
        IntArrayList preconditions = new IntArrayList();
        table.preconditionsOf(entry, preconditions);
        IntArrayList adds = new IntArrayList();
        for (int effect = table.firstEffect(entry); effect < table.firstEffect(entry + 1); effect++) {
            IntArrayList conditions = new IntArrayList();
            for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
                conditions.add(table.condition(i));
            }
            if (conditions.isEmpty()) {
                adds.add(table.effect(effect));
            } else {
                rules.add(new EffectGroup(
                        operator, union(preconditions, conditions), new int[] {table.effect(effect)}, List.of()));
            }
        }
        List<Update> unconditional = new ArrayList<>();
        for (Update update : updates) {
            if (update.isUnconditional()) {
                unconditional.add(update);
                continue;
            }
            for (IntList conditions : update.conditions()) {
                rules.add(new EffectGroup(operator, union(preconditions, conditions), new int[0], List.of(update)));
            }
        }
        rules.add(new EffectGroup(operator, preconditions.toIntArray(), adds.toIntArray(), unconditional));
    }

    private static int[] union(IntList first, IntList second) {
        IntArrayList both = new IntArrayList(first);
        both.addAll(second);
        return Arrays.copyOf(both.elements(), IntLists.sortDistinct(both.elements(), 0, both.size()));
    }
}
