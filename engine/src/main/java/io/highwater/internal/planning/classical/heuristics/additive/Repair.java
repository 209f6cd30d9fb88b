package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Computes h_add for a state by repairing the last state's costs, after Liu, Koenig and Furcy, and Ramalingam and Reps.
 * The atoms that were gained lower costs, as in Dijkstra's algorithm. Then every node whose cost rested on a lost atom is
 * cleared, and those are computed anew. So the work follows the costs that change, which pays where an operator changes few.
 *
 * <p>It needs every cycle of the circuit to cost something, or the nodes on one could keep up each other's costs. One
 * thread uses an instance.
 */
final class Repair {
    private static final int UNREACHED = Exploration.UNREACHED;

    /** The fixed work of visiting a node, in ints read. */
    private static final int NODE_WORK = 12;

    final int[] costs;

    private final RelaxedTask task;
    private final IntLists terms;
    private final IntLists uses;
    private final CostQueue queue;
    private final boolean[] inState;

    /** The state that the costs are for, or -1 for each variable before the first. */
    private final int[] facts;

    /** The nodes that may have lost their cheapest term, first in, first out. */
    private final IntArrayList suspects = new IntArrayList();

    private final boolean[] isSuspect;
    private final IntArrayList cleared = new IntArrayList();
    private boolean saturated;
    private long work;

    Repair(RelaxedTask task, RepairTables tables, int variables) {
        this.task = task;
        terms = tables.terms;
        uses = tables.uses;
        costs = new int[terms.count()];
        queue = new CostQueue(2 * costs.length + tables.useCount);
        inState = new boolean[costs.length];
        isSuspect = new boolean[costs.length];
        facts = new int[variables];
        Arrays.fill(facts, -1);
        Arrays.fill(costs, UNREACHED);
        for (int node = 0; node < costs.length; node++) {
            cleared.add(node);
        }
        recompute();
    }

    /**
     * Updates the costs to those of another state. Returns false once a cost has saturated, and from then on: a cycle
     * of saturated nodes adds no cost, which repair cannot handle.
     */
    boolean moveTo(int[] next) {
        queue.clear();
        for (int variable = 0; variable < facts.length; variable++) {
            if (facts[variable] != next[variable]) {
                exchange(facts[variable], next[variable]);
                facts[variable] = next[variable];
            }
        }
        propagate();
        for (int i = 0; i < suspects.size(); i++) {
            examine(suspects.getInt(i));
        }
        suspects.clear();
        recompute();
        return !saturated;
    }

    /** The ints of the tables that it has read so far. */
    long work() {
        return work;
    }

    private void exchange(int lostFact, int gainedFact) {
        int lost = lostFact < 0 ? RelaxedTask.IRRELEVANT : task.atomOf(lostFact);
        int gained = task.atomOf(gainedFact);
        if (lost != RelaxedTask.IRRELEVANT) {
            inState[lost] = false;
            suspect(lost);
        }
        if (gained != RelaxedTask.IRRELEVANT) {
            inState[gained] = true;
            lower(gained, 0);
        }
    }

    private void lower(int node, long cost) {
        if (cost < costs[node]) {
            saturated |= cost >= RelaxedTask.SATURATED;
            costs[node] = (int) Math.min(cost, RelaxedTask.SATURATED);
            if (!saturated) {
                queue.push(node, (int) cost);
            }
        }
    }

    private void propagate() {
        for (int node = queue.pop(); node != CostQueue.EMPTY; node = queue.pop()) {
            if (costs[node] == queue.cost()) {
                scanUses(node, false);
            }
        }
    }

    /**
     * Sums each term that uses a node. A node that is about to be cleared makes suspects of those whose costs it gave;
     * any other lowers those that it can.
     */
    private void scanUses(int node, boolean clearing) {
        int[] code = uses.items();
        int[] known = costs;
        long base = known[node];
        work += uses.size(node) + NODE_WORK;
        for (int at = uses.start(node), end = uses.end(node); at < end; ) {
            long sum = base + code[at];
            int last = at + 2 + code[at + 1];
            for (at += 2; at < last; at++) {
                sum += known[code[at]];
            }
            int user = code[at++];
            if (clearing) {
                if (sum == known[user]) {
                    suspect(user);
                }
            } else if (sum < known[user]) {
                lower(user, sum);
            }
        }
    }

    private void suspect(int node) {
        if (!isSuspect[node]) {
            isSuspect[node] = true;
            suspects.add(node);
        }
    }

    /** Clears a node unless some term still gives its cost, and then suspects those whose costs it gave. */
    private void examine(int node) {
        isSuspect[node] = false;
        if (inState[node] || costs[node] == UNREACHED || cheapestTerm(node, costs[node]) == costs[node]) {
            return;
        }
        scanUses(node, true);
        costs[node] = UNREACHED;
        cleared.add(node);
    }

    /** The cost of a node's cheapest term. It stops at one that costs no more than {@code enough}. */
    private long cheapestTerm(int node, int enough) {
        int[] code = terms.items();
        int[] known = costs;
        long least = UNREACHED;
        int at = terms.start(node);
        for (int end = terms.end(node); at < end && least > enough; ) {
            long sum = code[at];
            int last = at + 2 + code[at + 1];
            for (at += 2; at < last; at++) {
                sum += known[code[at]];
            }
            least = Math.min(least, sum);
        }
        work += at - terms.start(node) + NODE_WORK;
        return least;
    }

    private void recompute() {
        queue.clear();
        for (int i = 0; i < cleared.size(); i++) {
            lower(cleared.getInt(i), cheapestTerm(cleared.getInt(i), 0));
        }
        cleared.clear();
        propagate();
    }
}
