package io.highwater.internal.heuristics.ff;

import static io.highwater.internal.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.heuristics.relaxation.RelaxedTask.COST;
import static io.highwater.internal.heuristics.relaxation.RelaxedTask.CYCLIC;
import static io.highwater.internal.heuristics.relaxation.RelaxedTask.OPERATOR;
import static io.highwater.internal.heuristics.relaxation.RelaxedTask.PRECONDITIONS;
import static io.highwater.internal.heuristics.relaxation.RelaxedTask.SATURATED;

import io.highwater.internal.heuristics.additive.AdditiveCosts;
import io.highwater.internal.heuristics.additive.Exploration;
import io.highwater.internal.heuristics.additive.Relaxation;
import io.highwater.internal.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.heuristics.scalar.StateHeuristic;
import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * FF for one state: h_add, then the relaxed plan traced back from the goal. An atom's supporter is the first of its
 * cheapest achievers. Where supporters could form a cycle, through zero costs or saturation, an achiever counts only if
 * its preconditions got their costs before the atom did.
 */
public final class ScalarFf implements StateHeuristic {
    private final RelaxedTask task;
    private final int[] records;
    private final AdditiveCosts additive;
    private final boolean[] marked;
    private final boolean[] inPlan;
    private final int[] pending;
    private final IntArrayList plan = new IntArrayList();
    private int pendingCount;
    private int[] costs = {};
    private int additiveH;

    public ScalarFf(Relaxation relaxation) {
        task = relaxation.task;
        records = task.achievers().items();
        additive = new AdditiveCosts(relaxation);
        marked = new boolean[task.atomCount()];
        inPlan = new boolean[task.operatorCount()];
        pending = new int[task.atomCount()];
    }

    @Override
    public int evaluate(int[] facts) {
        while (!plan.isEmpty()) {
            inPlan[plan.popInt()] = false;
        }
        costs = additive.of(facts);
        additiveH = Exploration.sumOfGoals(task, costs);
        if (additiveH == Evaluator.DEAD_END) {
            return Evaluator.DEAD_END;
        }
        Arrays.fill(marked, false);
        // Without zero costs, an atom's cost tells whether the state has it.
        for (int i = 0; task.hasZeroCosts() && i < facts.length; i++) {
            if (task.atomOf(facts[i]) != RelaxedTask.IRRELEVANT) {
                marked[task.atomOf(facts[i])] = true;
            }
        }
        for (int atom : task.goal()) {
            require(atom);
        }
        long h = 0;
        while (pendingCount > 0) {
            h += take(supporter(pending[--pendingCount]));
        }
        return (int) Math.min(h, Evaluator.MAX_H);
    }

    @Override
    public void addPlanTo(IntArrayList operators) {
        operators.addElements(operators.size(), plan.elements(), 0, plan.size());
    }

    @Override
    public int additiveH() {
        return additiveH;
    }

    private void require(int atom) {
        if (!marked[atom] && (costs[atom] > 0 || task.hasZeroCosts())) {
            marked[atom] = true;
            pending[pendingCount++] = atom;
        }
    }

    /** Puts an achiever into the relaxed plan, and returns what that adds to h. */
    private int take(int achiever) {
        for (int i = 0; i < records[achiever + ARITY]; i++) {
            require(records[achiever + PRECONDITIONS + i]);
        }
        int operator = records[achiever + OPERATOR];
        if (operator < 0 || inPlan[operator]) {
            return 0;
        }
        inPlan[operator] = true;
        plan.add(operator);
        return records[achiever + COST];
    }

    private int supporter(int atom) {
        int target = costs[atom];
        int at = task.achievers().start(atom);
        while (true) {
            long sum = records[at + COST];
            int end = at + PRECONDITIONS + records[at + ARITY];
            for (int i = at + PRECONDITIONS; i < end && sum <= target; i++) {
                sum += costs[records[i]];
            }
            if (target == SATURATED
                    ? precedes(at, atom)
                    : sum == target && (records[at + CYCLIC] == 0 || precedes(at, atom))) {
                return at;
            }
            at = end;
        }
    }

    private boolean precedes(int achiever, int atom) {
        for (int i = 0; i < records[achiever + ARITY]; i++) {
            int precondition = records[achiever + PRECONDITIONS + i];
            if (costs[precondition] == Exploration.UNREACHED
                    || additive.exploration.ranks[precondition] >= additive.exploration.ranks[atom]) {
                return false;
            }
        }
        return true;
    }
}
