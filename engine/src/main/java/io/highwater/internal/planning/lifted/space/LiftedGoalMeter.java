package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.search.GoalMeter;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Counts the unmet goal literals of a lifted task's states. */
public final class LiftedGoalMeter implements GoalMeter {
    private final Universe universe;

    /** The goal's atoms that have had their wanted value. */
    private final BitSet held = new BitSet();

    public LiftedGoalMeter(Universe universe) {
        this.universe = universe;
    }

    @Override
    public int unmet(long[] state) {
        return unmet(state, universe.wanted(), true) + unmet(state, universe.unwanted(), false);
    }

    private int unmet(long[] state, int[] atoms, boolean wanted) {
        int unmet = 0;
        for (int atom : atoms) {
            if (universe.holds(state, atom) == wanted) {
                held.set(atom);
            } else {
                unmet++;
            }
        }
        return unmet;
    }

    @Override
    public Set<String> neverHeld() {
        ConditionPrinter printer = new ConditionPrinter(universe.task().lifted(), List.of(), new int[0]);
        Set<String> found = new HashSet<>();
        for (Literal goal : universe.task().goals()) {
            if (!held.get(universe.atom(goal.predicate().id(), goal.terms(), goal.terms()))) {
                found.add(printer.print(goal));
            }
        }
        return found;
    }
}
