package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.lifted.task.Tables;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Relation;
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
final class DatalogExploration {
    /** Caps an atom's cost, so that sums of costs do not overflow. */
    private static final int MOST_COST = 100_000_000;

    /** The steps of joins after which one exploration gives up, so that no state holds up the search for long. */
    private static final int MOST_STEPS = 20_000_000;

    /** The weight of the distance in a directed exploration, as in weighted A*. At 1, all shortest ways would tie. */
    private static final int DISTANCE_WEIGHT = 2;

    /** What an offer of a head costs, and the settling of an atom, in steps of a join. */
    private static final int STEPS_PER_OFFER = 2;

    private static final int STEPS_PER_ATOM = 6;

    final AtomCosts atoms;

    private final Program program;
    private final Universe universe;
    private final Tables settled;
    /** By predicate and row of {@code settled}. */
    private final int[][] costs;

    private final TriggerIndex triggers;
    private final @Nullable GoalDistances distances;
    /** Entries are {@code [priority | node]}. */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    private final BitSet isSettled = new BitSet();
    /** The predicates whose atoms matter only if they are goals. */
    private final boolean[] goalsOnly;
    /** By arity. */
    private final int[][] argumentTerms;

    private final int[] tuple;

    DatalogExploration(Program program, boolean directed) {
        this.program = program;
        universe = program.universe;
        SchemaTask task = universe.task();
        atoms = new AtomCosts(program.predicates);
        Relation[] relations = Arrays.copyOf(task.newRelations(), program.predicates.size());
        goalsOnly = new boolean[relations.length];
        int widest = 0;
        for (Predicate predicate : program.predicates) {
            widest = Math.max(widest, predicate.arity());
            if (program.isPart(predicate.id())) {
                relations[predicate.id()] = new Relation(predicate.arity());
            } else {
                goalsOnly[predicate.id()] = !task.isInPrecondition(predicate.id());
            }
        }
        settled = new Tables(relations);
        costs = new int[relations.length][0];
        triggers = new TriggerIndex(program, settled);
        distances = directed && Technique.DIRECTED_EXPLORATION.isOn() ? new GoalDistances(program, settled) : null;
        tuple = new int[1 + widest];
        argumentTerms = new int[1 + widest][];
        for (int arity = 0; arity <= widest; arity++) {
            argumentTerms[arity] = Universe.argumentTerms(arity);
        }
    }

    /**
     * Explores from a state, and returns false if it is a dead end. Each of the universe's wanted atoms then has its index
     * there as its node. After too many steps it gives up, and leaves some of them unreached.
     */
    boolean run(long[] state) {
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

    long takeWork() {
        return settled.takeWork();
    }

    /** The node of an atom of the universe, or {@link AtomCosts#NONE}. */
    int nodeOf(int atom) {
        int[] found = universe.atomTuple(atom);
        return atoms.find(found[0], argumentTerms[found.length - 1], found);
    }

    /** A node's atom in the universe. It must not be of a part. */
    int atomOf(int node) {
        read(node);
        return universe.atom(tuple[0], argumentTerms[atoms.arity(node)], tuple);
    }

    private void clear() {
        atoms.clear();
        queue.clear();
        isSettled.clear();
        for (int predicate = 0; predicate < costs.length; predicate++) {
            if (program.isReached(predicate) && settled.relation(predicate).size() > 0) {
                settled.relation(predicate).clear();
            }
        }
        settled.count(costs.length);
        if (distances != null) {
            distances.aimAtNothing();
        }
    }

    private void start(long[] state) {
        for (int goal : universe.wanted()) {
            add(goal);
        }
        int change = 0;
        for (int atom = 0; atom < universe.initialCount(); atom++) {
            if (Changes.get(state, change) == atom) {
                change++;
            } else {
                atoms.setTrue(add(atom));
            }
        }
        for (int atom; (atom = Changes.get(state, change)) != Changes.END; change++) {
            atoms.setTrue(add(atom));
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

    private int add(int atom) {
        int[] found = universe.atomTuple(atom);
        return atoms.add(found[0], argumentTerms[found.length - 1], found);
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
            int node = (int) queue.dequeueLong();
            if (!isSettled.get(node)) {
                settle(node);
            }
        }
        return true;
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

    private void read(int node) {
        tuple[0] = atoms.predicate(node);
        for (int column = atoms.arity(node) - 1; column >= 0; column--) {
            tuple[1 + column] = atoms.argument(node, column);
        }
    }

    private void settle(int node) {
        isSettled.set(node);
        read(node);
        int predicate = tuple[0];
        int cost = atoms.cost(node);
        int row = settled.relation(predicate).append(argumentTerms[atoms.arity(node)], tuple);
        if (row == costs[predicate].length) {
            costs[predicate] = Arrays.copyOf(costs[predicate], 2 * row + 8);
        }
        costs[predicate][row] = cost;
        Trigger[] candidates = triggers.of(tuple);
        for (Trigger trigger : candidates) {
            if (trigger.matches(tuple)) {
                fire(trigger, cost);
            }
        }
        settled.count(STEPS_PER_ATOM + candidates.length);
        settled.check();
    }

    private void fire(Trigger trigger, int base) {
        if (trigger.start()) {
            int offers = 0;
            for (; trigger.join.next(); offers++) {
                offer(trigger, (int) Math.min(MOST_COST, base + trigger.cost(costs)));
            }
            settled.count(trigger.join.takeSteps() + STEPS_PER_OFFER * (long) offers);
        }
    }

    private void offer(Trigger trigger, int cost) {
        int node = goalsOnly[trigger.headPredicate]
                ? atoms.find(trigger.headPredicate, trigger.headTerms, trigger.binding)
                : atoms.add(trigger.headPredicate, trigger.headTerms, trigger.binding);
        if (node != AtomCosts.NONE && cost < atoms.cost(node) && !isSettled.get(node)) {
            atoms.setAchiever(node, cost, trigger.rule, trigger.slots, trigger.binding);
            enqueue(node);
        }
    }
}
