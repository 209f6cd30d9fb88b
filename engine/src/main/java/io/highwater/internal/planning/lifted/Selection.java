package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.lifted.guidance.LiftedProblem;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.Mentions;
import io.highwater.internal.planning.lifted.task.Schema;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The objects that a partial task keeps. At first they are the constants, the goal's, and those of a few relaxed plans. */
final class Selection {
    private static final int RELAXED_PLANS = 3;

    private final SchemaTask task;
    private final BitSet objects;

    Selection(SchemaTask task) {
        this.task = task;
        objects = Mentions.inSchemas(task);
        objects.or(Mentions.in(task.lifted().goal()));
    }

    /** The share of all objects that are selected. */
    double share() {
        return (double) objects.cardinality() / Math.max(1, task.objectCount());
    }

    /**
     * Adds the objects of the initial state's relaxed plan and of a leap along it, and then does the same from where that
     * lands. It stops once more than the given share is selected.
     */
    void addRelaxedPlans(LiftedProblem problem, Universe universe, double mostShare) {
        Guide guide = problem.newGuide(new WorkClock());
        long[] state = problem.initialState();
        int[] h = new int[1];
        IntArrayList way = new IntArrayList();
        for (int plan = 0; plan < RELAXED_PLANS && share() <= mostShare; plan++) {
            guide.evaluator().evaluate(state, 1, h);
            add(guide.preferredOperators(0), universe);
            guide.leap(0, state, new long[0], way);
            add(way, universe);
            if (way.isEmpty()) {
                return;
            }
        }
    }

    private void add(IntList operators, Universe universe) {
        for (int i = 0; i < operators.size(); i++) {
            for (int object : universe.bindingOf(operators.getInt(i))) {
                objects.set(object);
            }
        }
    }

    /**
     * Doubles the objects of each {@linkplain SchemaTask#kinds kind}, as far as there are any, and adds one more. Those that
     * share an initial atom with a selected one go first.
     */
    void widen() {
        int[] kinds = task.kinds();
        Int2IntOpenHashMap room = new Int2IntOpenHashMap();
        room.defaultReturnValue(1);
        for (int object = objects.nextSetBit(0); object >= 0; object = objects.nextSetBit(object + 1)) {
            room.addTo(kinds[object], 1);
        }
        IntArrayList candidates = new IntArrayList();
        for (Literal atom : task.lifted().initialAtoms()) {
            if (countSelected(atom) > 0) {
                candidates.addElements(candidates.size(), atom.terms());
            }
        }
        for (int object = 0; object < kinds.length; object++) {
            candidates.add(object);
        }
        for (int object : candidates.toIntArray()) {
            if (!objects.get(object) && room.addTo(kinds[object], -1) > 0) {
                objects.set(object);
            }
        }
    }

    private int countSelected(Literal atom) {
        int count = 0;
        for (int object : atom.terms()) {
            count += objects.get(object) ? 1 : 0;
        }
        return count;
    }

    /** The task in which only selected objects are parameters, and only their atoms hold. All keep their numbers. */
    LiftedTask restrict() {
        LiftedTask whole = task.lifted();
        List<Action> actions = new ArrayList<>();
        for (Schema schema : task.schemas()) {
            Action action = schema.action();
            List<Variable> parameters = new ArrayList<>();
            for (Variable parameter : action.parameters()) {
                parameters.add(new Variable(parameter.name(), parameter.slot(), restrict(parameter.type())));
            }
            actions.add(new Action(
                    action.name(),
                    parameters,
                    action.precondition(),
                    action.effects(),
                    action.numericEffects(),
                    action.fixedCost(),
                    action.costTerms(),
                    parameters));
        }
        List<Literal> atoms = new ArrayList<>();
        for (Literal atom : whole.initialAtoms()) {
            if (countSelected(atom) == atom.terms().length) {
                atoms.add(atom);
            }
        }
        return new LiftedTask(
                whole.objects(),
                whole.predicates(),
                whole.layers(),
                actions,
                whole.rules(),
                atoms,
                whole.goal(),
                whole.goalVariables(),
                whole.hasActionCosts(),
                whole.numbers());
    }

    private Type restrict(Type type) {
        BitSet members = new BitSet();
        for (int object = objects.nextSetBit(0); object >= 0; object = objects.nextSetBit(object + 1)) {
            members.set(object, type.contains(object));
        }
        return new Type(type.name(), members);
    }
}
