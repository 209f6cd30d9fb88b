package io.highwater.internal.planning.classical.heuristics.ff;

import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.COST;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.CYCLIC;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.OPERATOR;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.SATURATED;

import io.highwater.internal.planning.classical.heuristics.additive.AdditiveCosts;
import io.highwater.internal.planning.classical.heuristics.additive.Exploration;
import io.highwater.internal.planning.classical.heuristics.additive.Relaxation;
import io.highwater.internal.planning.classical.heuristics.relaxation.DormantUses;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.scalar.StateHeuristic;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * FF for one state: h_add, then the relaxed plan traced back from the goal. An atom's supporter is the first of its
 * cheapest achievers. Where supporters could form a cycle, through zero costs or saturation, an achiever counts only if
 * its preconditions got their costs before the atom did.
 */
public final class ScalarFf implements StateHeuristic {
    private final RelaxedTask task;
    private final int[] records;
    private final AdditiveCosts additive;
    private final DormantUses.@Nullable Candidates candidates;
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
        DormantUses dormantUses = relaxation.dormantUses();
        candidates = dormantUses == null ? null : dormantUses.new Candidates();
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
        if (candidates != null && additive.supporters() == null) {
            candidates.load(facts);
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
        int[] supporters = additive.supporters();
        if (supporters != null) {
            return supporters[atom];
        }
        if (candidates != null) {
            return supporterAmong(candidates, atom);
        }
        int at = task.achievers().start(atom);
        while (!supports(at, atom)) {
            at += PRECONDITIONS + records[at + ARITY];
        }
        return at;
    }

    private int supporterAmong(DormantUses.Candidates achievers, int atom) {
        int first = Integer.MAX_VALUE;
        for (int use = achievers.firstUse(atom); use != DormantUses.NONE; use = achievers.nextUse(use)) {
            int at = achievers.achiever(use);
            first = at < first && supports(at, atom) ? at : first;
        }
        IntLists others = achievers.withoutDormant();
        for (int i = others.start(atom); i < others.end(atom) && others.item(i) < first; i++) {
            first = supports(others.item(i), atom) ? others.item(i) : first;
        }
        return first;
    }

    private boolean supports(int achiever, int atom) {
        int target = costs[atom];
        long sum = records[achiever + COST];
        int end = achiever + PRECONDITIONS + records[achiever + ARITY];
        for (int i = achiever + PRECONDITIONS; i < end && sum <= target; i++) {
            sum += costs[records[i]];
        }
        return target == SATURATED
                ? precedes(achiever, atom)
                : sum == target && (records[achiever + CYCLIC] == 0 || precedes(achiever, atom));
    }

    private boolean precedes(int achiever, int atom) {
        for (int i = 0; i < records[achiever + ARITY]; i++) {
            if (!additive.precedes(records[achiever + PRECONDITIONS + i], atom)) {
                return false;
            }
        }
        return true;
    }
}
