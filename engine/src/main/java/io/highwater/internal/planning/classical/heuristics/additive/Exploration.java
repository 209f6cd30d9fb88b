package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.scalar.StateHeuristic;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.util.IntLists;
import java.util.Arrays;

/**
 * Computes h_add or h_max for one state with Knuth's generalisation of Dijkstra's algorithm, and stops at the last
 * goal. Every atom that could be a supporter's precondition then has its exact cost, and no other looks cheaper than it
 * is. One thread uses an instance.
 */
public final class Exploration implements StateHeuristic, Explorer {
    public static final int UNREACHED = Integer.MAX_VALUE;

    // The work to settle a node, and to update one gate that reads it, in ints read.
    private static final int NODE_WORK = 8;
    private static final int GATE_WORK = 3;

    private static final int COUNT_BITS = ExplorationTables.COUNT_BITS;
    private static final long COUNT_MASK = (1L << COUNT_BITS) - 1;

    final int[] costs;

    /** The order in which the nodes got their final costs. */
    private final int[] ranks;

    private final ExplorationTables tables;
    private final boolean additive;
    private final long[] gates;
    private final CostQueue queue;
    private int dearestGoal;
    private long work;

    public Exploration(ExplorationTables tables, boolean additive) {
        this.tables = tables;
        this.additive = additive;
        costs = new int[tables.nodeCount];
        ranks = new int[tables.nodeCount];
        gates = new long[tables.initialGates.length];
        queue = new CostQueue(tables.nodeCount + tables.termCount);
    }

    @Override
    public int evaluate(int[] facts) {
        if (!explore(facts)) {
            return Evaluator.DEAD_END;
        }
        return additive ? sumOfGoals(tables.task, costs) : dearestGoal;
    }

    /** The h_add of a state whose atoms have these costs. */
    public static int sumOfGoals(RelaxedTask task, int[] costs) {
        long sum = 0;
        for (int atom : task.goal()) {
            if (costs[atom] == UNREACHED) {
                return Evaluator.DEAD_END;
            }
            sum += costs[atom];
        }
        return (int) Math.min(sum, RelaxedTask.SATURATED);
    }

    /** The highest cost of a goal in the last exploration, if that reached them all. */
    public int dearestGoal() {
        return dearestGoal;
    }

    @Override
    public boolean explore(int[] facts) {
        reset(facts);
        int missingGoals = tables.task.goal().length;
        int lastLevel = missingGoals == 0 ? -1 : UNREACHED;
        int rank = 0;
        for (int node = queue.pop(); node != CostQueue.EMPTY && queue.cost() <= lastLevel; node = queue.pop()) {
            int cost = queue.cost();
            if (costs[node] < cost) {
                continue;
            }
            ranks[node] = rank++;
            if (tables.isGoal[node] && --missingGoals == 0) {
                dearestGoal = cost;
                // A precondition can cost as much as its effect only through a zero cost or saturation.
                if (!tables.task.hasZeroCosts() && cost < RelaxedTask.SATURATED) {
                    break;
                }
                lastLevel = cost;
            }
            settle(node, cost);
        }
        return missingGoals == 0;
    }

    @Override
    public int[] costs() {
        return costs;
    }

    @Override
    public boolean precedes(int node, int other) {
        return costs[node] != UNREACHED && ranks[node] < ranks[other];
    }

    @Override
    public long work() {
        return work;
    }

    private void reset(int[] facts) {
        work += (costs.length + 2L * gates.length) / 8 + facts.length;
        Arrays.fill(costs, UNREACHED);
        System.arraycopy(tables.initialGates, 0, gates, 0, gates.length);
        queue.clear();
        for (int fact : facts) {
            int atom = tables.task.atomOf(fact);
            if (atom != RelaxedTask.IRRELEVANT) {
                costs[atom] = 0;
                queue.push(atom, 0);
            }
        }
        offer(tables.free, 0, tables.free.length, 0);
    }

    private void settle(int node, int cost) {
        offer(tables.direct.items(), tables.direct.start(node), tables.direct.end(node), cost);
        work += NODE_WORK + tables.direct.size(node) + GATE_WORK * tables.gatesOfNode.size(node);
        long[] states = gates;
        int[] gateIds = tables.gatesOfNode.items();
        IntLists outputs = tables.outputs;
        long step = ((long) cost << COUNT_BITS) - 1;
        for (int i = tables.gatesOfNode.start(node), end = tables.gatesOfNode.end(node); i < end; i++) {
            int gate = gateIds[i];
            long state = states[gate] + step;
            states[gate] = state;
            if ((state & COUNT_MASK) == 0) {
                // The last operand to arrive is the dearest, so its cost is h_max. It is also a lower bound on the sum,
                // which corrects a sum that has overflowed.
                int sum = (int) Math.min(state >>> COUNT_BITS, RelaxedTask.SATURATED);
                offer(outputs.items(), outputs.start(gate), outputs.end(gate), additive ? Math.max(sum, cost) : cost);
            }
        }
    }

    private void offer(int[] pairs, int from, int to, int base) {
        for (int i = from; i < to; i += 2) {
            int node = pairs[i];
            int cost = Math.min(base + pairs[i + 1], RelaxedTask.SATURATED);
            if (cost < costs[node]) {
                costs[node] = cost;
                queue.push(node, cost);
            }
        }
    }
}
