package io.highwater.internal.planning.classical.pruning.counting;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the states that have too few consumables left for their goals. Immutable. */
public final class Counting {
    private final Variables variables;
    private final List<Demand> demands;

    /** For each variable, whether a demand reads it. */
    private final boolean[] isRead;

    private final int size;

    private Counting(Variables variables, List<Demand> demands) {
        this.variables = variables;
        this.demands = demands;
        List<ValueSet> read = new ArrayList<>();
        for (Demand demand : demands) {
            demand.addValuesTo(read);
        }
        isRead = new boolean[variables.count()];
        for (ValueSet values : read) {
            isRead[values.variable()] = true;
        }
        size = read.size();
    }

    /** Returns null if the task has nothing to count. It takes a few passes over the operators. */
    public static @Nullable Counting of(SasTask task) {
        List<Demand> demands = seemsToConsume(task) ? new DemandFinder(task).find() : List.of();
        return demands.isEmpty() ? null : new Counting(task.variables(), demands);
    }

    /**
     * A quick look that spares most tasks the analysis: whether the first achievers of two goals each take another variable
     * from a value that nothing restores, or to one that nothing needs.
     */
    private static boolean seemsToConsume(SasTask task) {
        Operators operators = task.operators();
        boolean[] isEffect = new boolean[task.variables().factCount()];
        boolean[] isPrecondition = new boolean[isEffect.length];
        boolean[] isUnseenGoal = new boolean[isEffect.length];
        for (int i = operators.firstEffect(operators.count()) - 1; i >= 0; i--) {
            isEffect[operators.effect(i)] = true;
        }
        for (int i = operators.firstPrecondition(operators.count()) - 1; i >= 0; i--) {
            isPrecondition[operators.precondition(i)] = true;
        }
        for (int goal : task.goal().toIntArray()) {
            isUnseenGoal[goal] = true;
        }
        int consuming = 0;
        for (int operator = 0; operator < operators.count() && consuming < 2; operator++) {
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                if (isUnseenGoal[operators.effect(effect)]) {
                    isUnseenGoal[operators.effect(effect)] = false;
                    consuming += hasFinalChange(task, operator, effect, isEffect, isPrecondition) ? 1 : 0;
                }
            }
        }
        return consuming >= 2;
    }

    private static boolean hasFinalChange(
            SasTask task, int operator, int exceptEffect, boolean[] isEffect, boolean[] isPrecondition) {
        Operators operators = task.operators();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int after = operators.effect(effect);
            for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
                int before = operators.precondition(i);
                if (effect != exceptEffect
                        && task.variables().variableOf(before)
                                == task.variables().variableOf(after)
                        && (!isEffect[before] || !isPrecondition[after])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether gaining these facts can change the count. */
    public boolean dependsOn(IntList gainedFacts) {
        for (int i = 0; i < gainedFacts.size(); i++) {
            if (isRead[variables.variableOf(gainedFacts.getInt(i))]) {
                return true;
            }
        }
        return false;
    }

    /** Whether counting shows that a state has no plan. It is given as one fact for each variable, and need not be reachable. */
    public boolean isDeadEnd(int[] facts) {
        for (int i = 0; i < demands.size(); i++) {
            if (demands.get(i).isShort(facts)) {
                return true;
            }
        }
        return false;
    }

    /** About how many variables a test reads. */
    public int size() {
        return size;
    }
}
