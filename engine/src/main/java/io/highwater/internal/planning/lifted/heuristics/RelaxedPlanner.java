package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.planning.lifted.space.LiftedSpace;
import io.highwater.internal.planning.lifted.space.Operator;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Extracts relaxed plans: it explores, and then follows the achievers back from the goals, the most costly atom first.
 * As in FF, a chosen operator also achieves its other add effects, unless those have a lower cost. One thread uses an
 * instance.
 */
public final class RelaxedPlanner {
    /** Work for each operator of a plan, in nominal nanoseconds. */
    private static final int NANOS_PER_OPERATOR = 800;

    /** The rules are ground after TRIALS explorations, unless that takes more work than MOST_EXPLORATIONS of them. */
    private static final int TRIALS = 2;

    private static final int MOST_EXPLORATIONS = 10;

    // The fields of an entry of the agenda.
    private static final int ARITY_BITS = 4;
    private static final int NODE_BITS = 31;

    private final Program program;
    private RuleExploration exploration;
    private AtomCosts atoms;
    private final int[] tuple;

    /** The explorations so far and their work, while the rules may yet be ground. */
    private int trials;

    private long trialWork;
    private boolean mayGround;
    private final LiftedSpace space;
    private final WorkClock clock;
    /** The nodes that need an operator, as the negation of {@code [cost | arity | node]}. */
    private final LongHeapPriorityQueue agenda = new LongHeapPriorityQueue();

    private final BitSet queued = new BitSet();
    private final BitSet achieved = new BitSet();
    private final IntOpenHashSet chosen = new IntOpenHashSet();

    /** The objects of the operator that is being chosen. */
    private final int[] binding;
    /** A binding for each rule. No rule is among its own parts, so one is enough. */
    private final int[][] ruleBindings;

    /** See {@link DatalogExploration} for {@code directed}.  */
    public RelaxedPlanner(Program program, boolean directed, LiftedSpace space, WorkClock clock) {
        this.program = program;
        this.space = space;
        this.clock = clock;
        exploration = new DatalogExploration(program, directed);
        atoms = exploration.atoms();
        tuple = new int[program.argumentTerms.length];
        mayGround = !directed;
        binding = program.universe.task().newBinding();
        ruleBindings = new int[program.rules.size()][];
        Arrays.setAll(
                ruleBindings, rule -> new int[program.rules.get(rule).bySlot().size()]);
    }

    /** Fills in a state's plan, or returns false if it has none. */
    public boolean plan(long[] state, LiftedRelaxedPlan plan) {
        if (mayGround) {
            considerGrounding();
        }
        plan.operators.clear();
        plan.subgoals.clear();
        boolean deadEnd = !program.universe.task().staticGoalsHold() || !exploration.run(state);
        if (!deadEnd) {
            trace(plan);
        }
        long work = exploration.takeWork();
        trials++;
        trialWork += work;
        clock.charge(work + (long) NANOS_PER_OPERATOR * plan.operators.size());
        return !deadEnd;
    }

    /** Turns to the ground rules once there are any. The first thread that has had its trials tries to make them. */
    private void considerGrounding() {
        if (trials == TRIALS) {
            clock.charge(program.tryToGround(MOST_EXPLORATIONS * trialWork / trials));
        }
        GroundRules rules = program.ground.get();
        if (rules != null) {
            exploration = new GroundExploration(program, rules);
            atoms = exploration.atoms();
            mayGround = false;
        }
    }

    private void trace(LiftedRelaxedPlan plan) {
        queued.clear();
        achieved.clear();
        chosen.clear();
        long sum = 0;
        plan.unreachedGoals = 0;
        for (int goal = 0; goal < program.universe.wanted().length; goal++) {
            if (atoms.cost(goal) == AtomCosts.UNREACHED) {
                plan.unreachedGoals++;
            } else {
                sum += atoms.cost(goal);
                need(goal);
            }
        }
        plan.additiveH = (int) Math.min(Evaluator.MAX_H, sum);
        while (!agenda.isEmpty()) {
            int node = (int) (-agenda.dequeueLong() & Integer.MAX_VALUE);
            if (!achieved.get(node)) {
                choose(node, plan);
            }
        }
    }

    /**
     * Queues a subgoal. At equal cost the atom with more arguments goes first, since it fixes more parameters of its
     * operator.
     */
    private void need(int node) {
        if (atoms.hasAchiever(node) && !queued.get(node)) {
            queued.set(node);
            long rank = (long) atoms.cost(node) << ARITY_BITS | Math.min(atoms.arity(node), (1 << ARITY_BITS) - 1);
            agenda.enqueue(-(rank << NODE_BITS | node));
        }
    }

    private void choose(int node, LiftedRelaxedPlan plan) {
        Use use = program.uses.get(atoms.achievingRule(node));
        List<Variable> parameters = program.rules.get(atoms.achievingRule(node)).bySlot();
        for (int i = 0; i < parameters.size(); i++) {
            Variable parameter = parameters.get(i);
            // A parameter that occurs in no atom keeps this object.
            binding[parameter.slot()] = parameter.type().object(0);
        }
        recover(node, use);
        Operator operator = space.operator(program.universe.operatorNumber(use.schema(), binding));
        if (!chosen.add(operator.number())) {
            return;
        }
        plan.operators.add(operator.number());
        plan.subgoals.add(atomOf(node));
        for (int i = 0; i < operator.adds().length && operator.possible(); i++) {
            int added = program.nodeOf(operator.adds()[i], atoms);
            if (added != AtomCosts.NONE && atoms.cost(added) >= atoms.cost(node)) {
                achieved.set(added);
            }
        }
        for (int atom : operator.needs()) {
            need(program.nodeOf(atom, atoms));
        }
    }

    /** A node's atom in the universe. It must not be of a part. */
    private int atomOf(int node) {
        atoms.read(node, tuple);
        return program.universe.atom(tuple[0], program.argumentTerms[atoms.arity(node)], tuple);
    }

    /** Writes the objects of a node's achiever, and of its parts' achievers, into {@link #binding}. */
    private void recover(int node, Use use) {
        DatalogRule rule = program.rules.get(atoms.achievingRule(node));
        int[] own = ruleBindings[atoms.achievingRule(node)];
        for (int variable = 0; variable < use.slots().length; variable++) {
            int object = atoms.achievingObject(node, variable);
            binding[use.slots()[variable]] = object;
            own[rule.variables().get(variable).slot()] = object;
        }
        for (int position = 0; position < use.parts().length; position++) {
            Use part = use.parts()[position];
            if (part != null) {
                Literal atom = rule.body().get(position);
                recover(atoms.find(atom.predicate().id(), atom.terms(), own), part);
            }
        }
    }
}
