package io.highwater.internal.planning.classical.heuristics.landmarks;

import io.highwater.internal.planning.classical.heuristics.relaxation.Sums;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.StrongComponents;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;

/**
 * Reasonable orders between goals, after Koehler and Hoffmann. One goal comes <em>before</em> another if every operator
 * that achieves it needs or brings about a fact that excludes the other. A goal that holds while one before it is unmet,
 * or premature itself, is <em>premature</em>: it will have to be undone. Orders on a cycle are dropped.
 */
public final class GoalOrders {
    private static final int NONE = -1;

    /** Bounds the time on huge tasks, in list entries read. */
    private static final long WORK_LIMIT = 50_000_000;

    private final Variables variables;
    private final int[] goals;

    /** For each goal, those before it. */
    private final IntLists earlier;

    /** The goals that take part in an order, each after those that come before it. */
    private final int[] sequence;

    public GoalOrders(SasTask task) {
        variables = task.variables();
        int[] listed = task.goal().toIntArray();
        goals = Arrays.copyOf(listed, IntLists.sortDistinct(listed, 0, listed.length));
        int[][] undone = undoneByEveryAchiever(task, excludedGoals(task));
        IntLists.Pairs orders = new IntLists.Pairs();
        for (int goal = 0; goal < goals.length; goal++) {
            for (int later : undone[goal]) {
                orders.add(later, goal);
            }
        }
        int[] component = StrongComponents.of(orders.group(goals.length));
        IntLists.Pairs acyclic = new IntLists.Pairs();
        IntOpenHashSet ordered = new IntOpenHashSet();
        for (int goal = 0; goal < goals.length; goal++) {
            for (int later : undone[goal]) {
                if (component[later] != component[goal]) {
                    acyclic.add(later, goal);
                    ordered.add(later);
                    ordered.add(goal);
                }
            }
        }
        earlier = acyclic.group(goals.length);
        sequence = ordered.toIntArray();
        // A component is numbered after those that it has edges to.
        IntArrays.mergeSort(sequence, (a, b) -> Integer.compare(component[a], component[b]));
    }

    /** For each fact, the goals that cannot hold with it: those of its variable and of its mutex groups. */
    private IntLists excludedGoals(SasTask task) {
        IntLists.Pairs excluded = new IntLists.Pairs();
        for (int goal = 0; goal < goals.length; goal++) {
            int variable = variables.variableOf(goals[goal]);
            for (int value = 0; value < variables.domainSize(variable); value++) {
                if (variables.fact(variable, value) != goals[goal]) {
                    excluded.add(variables.fact(variable, value), goal);
                }
            }
        }
        for (IntList group : task.mutexGroups()) {
            for (int i = 0; i < group.size(); i++) {
                int goal = goalOf(group.getInt(i));
                for (int j = 0; goal != NONE && j < group.size(); j++) {
                    if (group.getInt(j) != goals[goal]) {
                        excluded.add(group.getInt(j), goal);
                    }
                }
            }
        }
        return excluded.group(variables.factCount());
    }

    /** For each goal, the others that cannot hold right after it is achieved, or right before. */
    private int[][] undoneByEveryAchiever(SasTask task, IntLists excluded) {
        int[][] undone = new int[goals.length][];
        int[] goalOfFact = new int[variables.factCount()];
        Arrays.setAll(goalOfFact, this::goalOf);
        Operators operators = task.operators();
        IntArrayList hit = new IntArrayList();
        long work = 0;
        for (int operator = 0; operator < operators.count() && work < WORK_LIMIT; operator++) {
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                int goal = goalOfFact[operators.effect(effect)];
                if (goal != NONE && (undone[goal] == null || undone[goal].length > 0)) {
                    work += collectUndone(operators, operator, excluded, hit);
                    int[] these = Arrays.copyOf(hit.elements(), IntLists.sortDistinct(hit.elements(), 0, hit.size()));
                    undone[goal] = undone[goal] == null ? these : Sums.filter(undone[goal], these, true);
                }
            }
        }
        for (int goal = 0; goal < goals.length; goal++) {
            undone[goal] = undone[goal] == null || work >= WORK_LIMIT ? IntArrays.EMPTY_ARRAY : undone[goal];
        }
        return undone;
    }

    /** Lists the goals that an operator's preconditions and unconditional effects exclude, and returns the work done. */
    private static int collectUndone(Operators operators, int operator, IntLists excluded, IntArrayList hit) {
        hit.clear();
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            int fact = operators.precondition(i);
            hit.addElements(hit.size(), excluded.items(), excluded.start(fact), excluded.size(fact));
        }
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            if (operators.firstCondition(effect) == operators.firstCondition(effect + 1)) {
                int fact = operators.effect(effect);
                hit.addElements(hit.size(), excluded.items(), excluded.start(fact), excluded.size(fact));
            }
        }
        return hit.size() + operators.firstEffect(operator + 1) - operators.firstEffect(operator);
    }

    private int goalOf(int fact) {
        return Math.max(NONE, Arrays.binarySearch(goals, fact));
    }

    /** Counts premature goals. One thread uses an instance. */
    public final class Count {
        private final boolean[] settled = new boolean[goals.length];

        /** The premature goals of a state, given as one fact for each variable. */
        public int premature(int[] facts) {
            int premature = 0;
            for (int goal : sequence) {
                boolean holds = facts[variables.variableOf(goals[goal])] == goals[goal];
                boolean inOrder = holds;
                for (int i = earlier.start(goal); inOrder && i < earlier.end(goal); i++) {
                    inOrder = settled[earlier.item(i)];
                }
                settled[goal] = inOrder;
                premature += holds && !inOrder ? 1 : 0;
            }
            return premature;
        }
    }
}
