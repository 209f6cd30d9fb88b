package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.IntLists;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Threats} needs of operators that have conditional effects. Effects share their conditions, so each is listed once
 * for its operator. One on a variable that only conditional effects set is left out, since nothing is sure to delete it.
 *
 * @param conditions for each operator, pairs of a fact and the number of its effects that need it
 * @param sureEffects for each operator, the facts of its effects that have no condition
 */
record ConditionalEffects(IntLists conditions, IntLists sureEffects) {
    /** Null if no effect has a condition. */
    static @Nullable ConditionalEffects of(SasTask task) {
        Operators operators = task.operators();
        if (operators.firstCondition(operators.firstEffect(operators.count())) == 0) {
            return null;
        }
        BitSet surelySet = new BitSet();
        IntLists.Builder sureEffects = new IntLists.Builder();
        for (int operator = 0; operator < operators.count(); operator++) {
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                if (operators.firstCondition(effect) == operators.firstCondition(effect + 1)) {
                    sureEffects.add(operators.effect(effect));
                    surelySet.set(task.variables().variableOf(operators.effect(effect)));
                }
            }
            sureEffects.endList();
        }
        return new ConditionalEffects(conditionsOn(surelySet, task), sureEffects.build());
    }

    private static IntLists conditionsOn(BitSet variables, SasTask task) {
        Operators operators = task.operators();
        IntLists.Builder pairs = new IntLists.Builder();
        int[] uses = new int[task.variables().factCount()];
        for (int operator = 0; operator < operators.count(); operator++) {
            int first = operators.firstCondition(operators.firstEffect(operator));
            int end = operators.firstCondition(operators.firstEffect(operator + 1));
            for (int i = first; i < end; i++) {
                uses[operators.condition(i)]++;
            }
            for (int i = first; i < end; i++) {
                int fact = operators.condition(i);
                if (uses[fact] > 0 && variables.get(task.variables().variableOf(fact))) {
                    pairs.add(fact);
                    pairs.add(uses[fact]);
                }
                uses[fact] = 0;
            }
            pairs.endList();
        }
        return pairs.build();
    }
}
