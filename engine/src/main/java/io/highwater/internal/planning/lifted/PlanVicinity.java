package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.lifted.space.LiftedSpace;
import io.highwater.internal.planning.lifted.space.Operator;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A small ground task around a lifted plan, in which the plan can be shortened like any other. Its operators are the plan's,
 * and those that apply somewhere along the plan and add an atom that the plan or the goal needs. Each of their atoms is a
 * variable with two values.
 */
final class PlanVicinity {
    private static final int MOST_OPERATORS = 30_000;
    private static final List<String> VALUES = List.of("false", "true");

    private final Universe universe;
    private final LiftedSpace space;
    /** The universe's numbers, by the ground task's. The plan's operators come first. */
    private final IntArrayList operators = new IntArrayList();

    private final IntArrayList atoms = new IntArrayList();
    private final Int2IntOpenHashMap variableOfAtom = new Int2IntOpenHashMap();
    private final BitSet seen = new BitSet();
    private final BitSet needed = new BitSet();
    private final IntArrayList groundPlan = new IntArrayList();

    PlanVicinity(Universe universe, LiftedSpace space, IntList plan) {
        this.universe = universe;
        this.space = space;
        need(universe.wanted());
        for (int operator : plan.toIntArray()) {
            if (!seen.get(operator)) {
                seen.set(operator);
                operators.add(operator);
                need(space.operator(operator).needs());
            }
            groundPlan.add(operators.lastIndexOf(operator));
        }
    }

    private void need(int[] more) {
        for (int atom : more) {
            needed.set(atom);
        }
    }

    /** Follows the plan from the initial state, which it overwrites, and collects other operators until the deadline. */
    void widen(long[] state, WorkClock clock, long deadline) {
        IntArrayList applicable = new IntArrayList();
        for (int step = 0; step < groundPlan.size() && clock.now() < deadline; step++) {
            Interrupts.poll();
            space.applicable(state, applicable);
            for (int i = 0; i < applicable.size() && operators.size() < MOST_OPERATORS; i++) {
                int operator = applicable.getInt(i);
                if (!seen.get(operator) && addsNeededAtom(operator)) {
                    operators.add(operator);
                }
                seen.set(operator);
            }
            space.tryApply(state, operators.getInt(groundPlan.getInt(step)));
        }
    }

    private boolean addsNeededAtom(int operator) {
        for (int atom : space.operator(operator).adds()) {
            if (needed.get(atom)) {
                return true;
            }
        }
        return false;
    }

    /** The plan in the ground task's operators. */
    IntList plan() {
        return groundPlan;
    }

    /** A plan of the ground task in the universe's operators. */
    IntList original(IntList plan) {
        IntArrayList original = new IntArrayList(plan.size());
        for (int i = 0; i < plan.size(); i++) {
            original.add(operators.getInt(plan.getInt(i)));
        }
        return original;
    }

    SasTask task() {
        Operators.Builder builder = new Operators.Builder();
        for (int i = 0; i < operators.size(); i++) {
            Operator operator = space.operator(operators.getInt(i));
            for (int fact : facts(operator.needs(), operator.forbids())) {
                builder.addPrecondition(fact);
            }
            for (int fact : facts(operator.adds(), operator.deletes())) {
                builder.addEffect(fact);
            }
            builder.endOperator(space.cost(operator.number()));
        }
        IntList goal = IntList.of(facts(universe.wanted(), universe.unwanted()));
        List<Variables.Variable> variables = new ArrayList<>();
        IntArrayList initial = new IntArrayList();
        for (int variable = 0; variable < atoms.size(); variable++) {
            variables.add(new Variables.Variable("atom", Variables.PRIMARY, VALUES));
            initial.add(2 * variable + (atoms.getInt(variable) < universe.initialCount() ? 1 : 0));
        }
        Operators table = builder.build(operator -> universe.name(operators.getInt(operator)));
        Operators axioms = new Operators.Builder().build(axiom -> "");
        return new SasTask(new Variables(variables), initial, goal, table, axioms, List.of(), true);
    }

    /** The facts that say that some atoms are true and others false, in ascending order. */
    private int[] facts(int[] trueAtoms, int[] falseAtoms) {
        int[] facts = new int[trueAtoms.length + falseAtoms.length];
        for (int i = 0; i < facts.length; i++) {
            boolean value = i < trueAtoms.length;
            int atom = value ? trueAtoms[i] : falseAtoms[i - trueAtoms.length];
            if (!variableOfAtom.containsKey(atom)) {
                variableOfAtom.put(atom, atoms.size());
                atoms.add(atom);
            }
            facts[i] = 2 * variableOfAtom.get(atom) + (value ? 1 : 0);
        }
        Arrays.sort(facts);
        return facts;
    }
}
