package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts threats among a set of operators. One <em>threatens</em> another if it is sure to delete a precondition or an effect
 * condition of it. threats(o) = the sum, over the facts f that o deletes, of the other members that need f. One thread uses an
 * instance.
 */
final class Threats {
    /** How many operators of equal threats and cost keep their place in a sorted list. */
    private static final int ALIKE = 2;

    private static final long MOST_IN_KEY = Short.MAX_VALUE;

    private final Operators operators;
    private final Variables variables;
    private final @Nullable ConditionalEffects conditional;
    private final int[] membersNeeding;
    private final LongArrayList keys = new LongArrayList();
    private final IntArrayList surplus = new IntArrayList();

    Threats(SasTask task) {
        operators = task.operators();
        variables = task.variables();
        conditional = ConditionalEffects.of(task);
        membersNeeding = new int[variables.factCount()];
    }

    /** Adds an operator to the set, for a change of 1, or takes it away, for -1. */
    void count(int operator, int change) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            membersNeeding[operators.precondition(i)] += change;
        }
        if (conditional != null) {
            IntLists pairs = conditional.conditions();
            for (int i = pairs.start(operator); i < pairs.end(operator); i += 2) {
                membersNeeding[pairs.item(i)] += change * pairs.item(i + 1);
            }
        }
    }

    /** A member's threats to the others, if it is applied in a state. */
    int ofMember(int operator, int[] facts) {
        count(operator, -1);
        int threats = deletedWeight(operator, facts, membersNeeding);
        count(operator, 1);
        return threats;
    }

    /** The sum of the weights of the facts that an operator is sure to delete in a state. */
    int deletedWeight(int operator, int[] facts, int[] weights) {
        int sum = 0;
        if (conditional == null) {
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                sum += replacedWeight(operators.effect(effect), facts, weights);
            }
        } else {
            IntLists sure = conditional.sureEffects();
            for (int i = sure.start(operator); i < sure.end(operator); i++) {
                sum += replacedWeight(sure.item(i), facts, weights);
            }
        }
        return sum;
    }

    private int replacedWeight(int effect, int[] facts, int[] weights) {
        int deleted = facts[variables.variableOf(effect)];
        return deleted == effect ? 0 : weights[deleted];
    }

    /**
     * Sorts operators that apply in a state: first those that threaten the fewest of the others, and then the cheapest.
     * Operators that are alike in both are often interchangeable, so all but the first few of them go last.
     */
    void sort(int[] facts, IntArrayList list) {
        for (int i = 0; i < list.size(); i++) {
            count(list.getInt(i), 1);
        }
        keys.size(list.size());
        for (int i = 0; i < list.size(); i++) {
            int operator = list.getInt(i);
            long threats = Math.min(ofMember(operator, facts), MOST_IN_KEY);
            keys.set(i, threats << 48 | inSixteenBits(operators.cost(operator)) << 32 | operator);
        }
        LongArrays.unstableSort(keys.elements(), 0, keys.size());
        list.clear();
        surplus.clear();
        for (int i = 0; i < keys.size(); i++) {
            count((int) keys.getLong(i), -1);
            boolean isSurplus = i >= ALIKE && keys.getLong(i) >>> 32 == keys.getLong(i - ALIKE) >>> 32;
            (isSurplus ? surplus : list).add((int) keys.getLong(i));
        }
        list.addElements(list.size(), surplus.elements(), 0, surplus.size());
    }

    /** A number that rises with the cost: the cost itself up to 15 bits, and above that its exponent and first bits. */
    private static long inSixteenBits(int cost) {
        if (cost <= MOST_IN_KEY) {
            return cost;
        }
        return MOST_IN_KEY + ((Float.floatToIntBits((float) cost) - Float.floatToIntBits((float) MOST_IN_KEY)) >> 12);
    }
}
