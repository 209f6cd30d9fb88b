package io.highwater.internal.planning.classical.heuristics.lmcut;

import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.heuristics.relaxation.UnaryOperators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The relaxation as {@link LandmarkCut} needs it. An <em>action</em> is those effects of an operator that have the same
 * conditions, or an axiom. All actions of one operator share its cost, which keeps the heuristic admissible with
 * conditional effects. Two atoms are added: one that always holds, and one that the goal brings about. Immutable.
 */
final class CutGraph {
    /** Where costs and h_max saturate, so that the sum of two is an int. */
    static final int HIGHEST_COST = 1_000_000_000;

    final int atomCount;
    final int always;
    final int goal;
    final IntLists preconditions;
    final int[] preconditionCounts;
    final IntLists effects;
    final IntLists users;
    final IntLists achievers;

    /** For each action, its operator. Axioms and the goal have the last, which is free. */
    final int[] operatorOf;

    final IntLists actionsOf;
    final int[] costs;

    CutGraph(SasTask task) {
        UnaryOperators unary = new UnaryOperators(task, CostType.REAL);
        always = unary.atomCount();
        goal = always + 1;
        atomCount = goal + 1;
        int free = task.operators().count();
        costs = new int[free + 1];
        for (int operator = 0; operator < free; operator++) {
            costs[operator] = Math.min(task.operators().cost(operator), HIGHEST_COST);
        }

        Actions found = new Actions(free);
        unary.forEach(found);
        int[] goals = task.goal().toIntArray();
        found.visit(goal, 0, -1, goals, IntLists.sortDistinct(goals, 0, goals.length));

        operatorOf = found.owners.toIntArray();
        preconditions = found.needs.group(operatorOf.length);
        preconditionCounts = new int[operatorOf.length];
        Arrays.setAll(preconditionCounts, preconditions::size);
        effects = found.adds.group(operatorOf.length);
        users = preconditions.inverse(atomCount);
        achievers = effects.inverse(atomCount);
        IntLists.Pairs actions = new IntLists.Pairs();
        for (int action = 0; action < operatorOf.length; action++) {
            actions.add(operatorOf[action], action);
        }
        actionsOf = actions.group(costs.length);
    }

    /** Joins the unary operators that follow each other into actions. */
    private final class Actions implements UnaryOperators.Visitor {
        final IntLists.Pairs needs = new IntLists.Pairs();
        final IntLists.Pairs adds = new IntLists.Pairs();
        final IntArrayList owners = new IntArrayList();
        private final int free;
        private int[] body = {};

        Actions(int free) {
            this.free = free;
        }

        @Override
        public void visit(int effect, int cost, int operator, int[] atoms, int count) {
            int owner = operator < 0 ? free : operator;
            if (owners.isEmpty() || owners.topInt() != owner || !Arrays.equals(body, 0, body.length, atoms, 0, count)) {
                body = Arrays.copyOf(atoms, count);
                for (int atom : count == 0 ? new int[] {always} : body) {
                    needs.add(owners.size(), atom);
                }
                owners.add(owner);
            }
            adds.add(owners.size() - 1, effect);
        }
    }
}
