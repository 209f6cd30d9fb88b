package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.lifted.task.Tables;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Settles the atoms that are reachable from a state, cheapest first, until it has the goals: Dijkstra's algorithm over
 * the rules. So it touches no atom that costs more than the goals.
 *
 * <p>That may still be millions. A <em>directed</em> exploration takes one goal at a time, and orders the atoms by
 * {@code cost + weight * distance}, with the {@linkplain GoalDistances distance} to that goal. It reaches the same
 * goals, but its costs may be above h_add's. One thread uses an instance.
 */
final class DatalogExploration implements RuleExploration {

    /** The steps of joins after which one exploration gives up, so that no state holds up the search for long. */
    private static final int MOST_STEPS = 20_000_000;

    /** The weight of the distance in a directed exploration, as in weighted A*. At 1, all shortest ways would tie. */
    private static final int DISTANCE_WEIGHT = 2;

    /** What an offer of a head costs, and the settling of an atom, in steps of a join. */
    private static final int STEPS_PER_OFFER = 2;

    private static final int STEPS_PER_ATOM = 6;

    private final AtomCosts atoms;

    private final Program program;
    private final Universe universe;
    private final Tables settled;
    /** By predicate and row of {@code settled}. */
    private final int[][] nodes;

    private final TriggerIndex triggers;
    private final @Nullable GoalDistances distances;
    /** Entries are {@code [priority | node]}. */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    private final BitSet isSettled = new BitSet();
    /** The predicates whose atoms matter only if they are goals. */
    private final boolean[] goalsOnly;

    private final int[] tuple;
    private final IntArrayList trueAtoms = new IntArrayList();

    /** The nodes of the body of the instance at hand, without the static atoms. */
    private final int[] body;

    /** Is told each instance, if the exploration is to {@link #ground} the rules. */
    private @Nullable GroundRules builder;

    DatalogExploration(Program program, boolean directed) {
        this.program = program;
        universe = program.universe;
        SchemaTask task = universe.task();
        atoms = new AtomCosts(program.predicates);
        Relation[] relations = Arrays.copyOf(task.newRelations(), program.predicates.size());
        goalsOnly = new boolean[relations.length];
        for (Predicate predicate : program.predicates) {
            if (program.isPart(predicate.id())) {
                relations[predicate.id()] = new Relation(predicate.arity());
            } else {
                goalsOnly[predicate.id()] = !task.isInPrecondition(predicate.id());
            }
        }
        settled = new Tables(relations);
        nodes = new int[relations.length][0];
        triggers = new TriggerIndex(program, settled);
        distances = directed && Technique.DIRECTED_EXPLORATION.isOn() ? new GoalDistances(program, settled) : null;
        tuple = new int[program.argumentTerms.length];
        body = new int[program.longestBody];
    }

    @Override
    public boolean run(long[] state) {
        clear();
        int goals = universe.wanted().length;
        settled.allow(MOST_STEPS);
        try {
            start(state);
            for (int goal = 0; goal < goals; goal++) {
                if (!reach(goal)) {
                    return false;
                }
            }
            return true;
        } catch (Tables.StepLimitException e) {
            return true;
        }
    }

    /**
     * Explores all that the initial state can reach, and returns the instances, or null if that takes more than some work. Nothing else may be
     * asked of it afterwards but its work.
     */
    @Nullable
    GroundRules ground(long work) {
        GroundRules instances = new GroundRules(atoms);
        builder = instances;
        settled.allow(work / Tables.STEP_NANOS);
        try {
            start(Changes.none(1));
            while (!queue.isEmpty()) {
                settleNext();
            }
            return instances.complete();
        } catch (Tables.StepLimitException e) {
            return null;
        }
    }

    @Override
    public AtomCosts atoms() {
        return atoms;
    }

    @Override
    public long takeWork() {
        return settled.takeWork();
    }

    private void clear() {
        atoms.clear();
        queue.clear();
        isSettled.clear();
        for (int predicate = 0; predicate < nodes.length; predicate++) {
            if (program.isReached(predicate) && settled.relation(predicate).size() > 0) {
                settled.relation(predicate).clear();
            }
        }
        settled.count(nodes.length);
        if (distances != null) {
            distances.aimAtNothing();
        }
    }

    private void start(long[] state) {
        for (int goal : universe.wanted()) {
            add(goal);
        }
        Changes.trueAtoms(state, universe.initialCount(), trueAtoms);
        for (int i = 0; i < trueAtoms.size(); i++) {
            setTrue(add(trueAtoms.getInt(i)));
        }
        for (int node = 0, count = atoms.count(); node < count; node++) {
            if (atoms.cost(node) == 0) {
                settle(node);
            }
        }
        for (Trigger trigger : triggers.withStaticBodies()) {
            fire(trigger, 0);
        }
    }

    private void setTrue(int node) {
        atoms.costs[node] = 0;
    }

    private int add(int atom) {
        int[] found = universe.atomTuple(atom);
        return atoms.add(found[0], program.argumentTerms[found.length - 1], found);
    }

    /** Returns false if the goal is unreachable. */
    private boolean reach(int goal) {
        if (distances != null && !isDone(goal)) {
            distances.aimAt(goal);
            requeue();
        }
        while (!isDone(goal)) {
            if (queue.isEmpty()) {
                return false;
            }
            settleNext();
        }
        return true;
    }

    private void settleNext() {
        int node = (int) queue.dequeueLong();
        if (!isSettled.get(node)) {
            settle(node);
        }
    }

    /** A goal's cost is final before it is settled, once no operator on an unsettled atom could lower it. */
    private boolean isDone(int goal) {
        return atoms.cost(goal) != AtomCosts.UNREACHED
                && (distances != null || queue.isEmpty() || atoms.cost(goal) <= (queue.firstLong() >>> 32) + 1);
    }

    private void requeue() {
        queue.clear();
        for (int node = isSettled.nextClearBit(0); node < atoms.count(); node = isSettled.nextClearBit(node + 1)) {
            if (atoms.cost(node) != AtomCosts.UNREACHED) {
                enqueue(node);
            }
        }
        settled.count(STEPS_PER_OFFER * (long) queue.size());
    }

    private void enqueue(int node) {
        long priority = atoms.cost(node) + (distances == null ? 0 : DISTANCE_WEIGHT * distances.of(atoms, node));
        queue.enqueue(Math.min(priority, Integer.MAX_VALUE) << 32 | node);
    }

    private void settle(int node) {
        isSettled.set(node);
        atoms.read(node, tuple);
        int predicate = tuple[0];
        int row = settled.relation(predicate).append(program.argumentTerms[atoms.arity(node)], tuple);
        if (row == nodes[predicate].length) {
            nodes[predicate] = Arrays.copyOf(nodes[predicate], 2 * row + 8);
        }
        nodes[predicate][row] = node;
        body[0] = node;
        Trigger[] candidates = triggers.of(tuple);
        for (Trigger trigger : candidates) {
            if (trigger.matches(tuple)) {
                fire(trigger, 1);
            }
        }
        settled.count(STEPS_PER_ATOM + candidates.length);
        settled.check();
    }

    /** {@code known} is how many atoms of the body are there already. */
    private void fire(Trigger trigger, int known) {
        if (trigger.start()) {
            int offers = 0;
            for (; trigger.join.next(); offers++) {
                offer(trigger, trigger.completeBody(nodes, body, known));
            }
            if (builder != null) {
                builder.endBundle(trigger.weight, known + trigger.joinedAtoms());
            }
            settled.count(trigger.join.takeSteps() + STEPS_PER_OFFER * (long) offers);
        }
    }

    private void offer(Trigger trigger, int bodySize) {
        int node = goalsOnly[trigger.headPredicate]
                ? atoms.find(trigger.headPredicate, trigger.headTerms, trigger.binding)
                : atoms.add(trigger.headPredicate, trigger.headTerms, trigger.binding);
        if (node == AtomCosts.NONE) {
            return;
        }
        long cost = trigger.weight;

        for (int i = 0; i < bodySize; i++) {
            cost += atoms.cost(body[i]);
        }
        cost = Math.min(MOST_COST, cost);
        if (builder != null) {
            addInstance(builder, trigger, node, bodySize);
        }
        if (cost < atoms.cost(node) && !isSettled.get(node)) {
            atoms.costs[node] = (int) cost;
            atoms.achievers[node] = atoms.addInstance(trigger.rule, trigger.slots, trigger.binding);
            enqueue(node);
        }
    }

    /** Adds the instance at hand to the ground rules, unless it needs its own head. */
    private void addInstance(GroundRules rules, Trigger trigger, int head, int bodySize) {
        for (int i = 0; i < bodySize; i++) {
            if (body[i] == head) {
                return;
            }
        }
        if (!rules.add(head, atoms.addInstance(trigger.rule, trigger.slots, trigger.binding), body, bodySize)) {
            throw new Tables.StepLimitException();
        }
    }
}
