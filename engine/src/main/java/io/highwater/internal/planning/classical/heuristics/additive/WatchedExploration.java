package io.highwater.internal.planning.classical.heuristics.additive;

import static io.highwater.internal.planning.classical.heuristics.additive.Exploration.UNREACHED;
import static io.highwater.internal.planning.classical.heuristics.additive.WatchTables.COST;
import static io.highwater.internal.planning.classical.heuristics.additive.WatchTables.COUNT;
import static io.highwater.internal.planning.classical.heuristics.additive.WatchTables.OPERANDS;
import static io.highwater.internal.planning.classical.heuristics.additive.WatchTables.TARGET;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.SATURATED;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Computes h_add for one state of a large task, with the costs and the order that an {@link Exploration} would give FF. A
 * term is summed when the operand that it watches is settled. If another has no cost yet, the term <em>waits</em> for
 * that one. So nothing is kept for a term, and one whose watched operand is not reached costs nothing. Once the core is
 * settled, the {@link Regions} are explored one by one.
 *
 * <p>It is known to halve the time in one domain only, sokoban, and there through the regions. Where most atoms are dormant
 * it reads far less than an exploration, but {@link Repair} gains about as much.
 *
 * <p>It needs every cycle of the circuit to cost something. One thread uses an instance.
 */
final class WatchedExploration implements Explorer {
    /** The fixed work of settling a node, in ints read. */
    private static final int NODE_WORK = 12;

    /** The cost of a saturated node until it is settled. */
    private static final int QUEUED = SATURATED + 1;

    /** The core is checked after 1 / this as many nodes have been settled as it has. */
    private static final int CHECKS_PER_CORE = 8;

    private static final int NONE = -1;

    private final RelaxedTask task;
    private final Regions regions;
    private final IntLists watchers;
    private final int firstInnerList;
    private final int[] code;
    private final int[] costs;
    private final long[] goals;
    private final RadixQueue queue = new RadixQueue();

    /** The nodes that were offered a saturated cost. They are settled by number, and none lies below the lowest. */
    private final BitSet saturated = new BitSet();

    private int lowestSaturated;

    /** The order in which the saturated nodes were settled. */
    private final int[] ranks;

    /** The nodes that terms wait for, and the last wait for each. */
    private final long[] awaited;

    private final int[] lastWait;

    /** Each wait as [the wait before it or NONE, the term's record, its next operand, its sum so far]. */
    private final IntArrayList waits = new IntArrayList();

    /** For each region, the nodes that were queued when the core was complete. */
    private final IntArrayList[] frontiers;

    /** The cost of the nodes that are being settled. No cost up to it can fall. */
    private int level;

    private int missingGoals;

    /** What to add to a node, to get the list of its watchers: 0, or the first inner list while a region is explored. */
    private int firstList;

    /** The place among the core's nodes of the last one found that may yet be reached. */
    private int witness;

    private long work;

    WatchedExploration(WatchTables tables) {
        task = tables.task;
        regions = tables.regions;
        watchers = tables.watchers;
        firstInnerList = tables.firstInnerList();
        code = watchers.items();
        costs = new int[tables.nodeCount];
        ranks = new int[costs.length];
        lastWait = new int[costs.length];
        awaited = new long[(costs.length >> 6) + 1];
        goals = new long[awaited.length];
        for (int atom : task.goal()) {
            goals[atom >> 6] |= 1L << atom;
        }
        frontiers = new IntArrayList[regions.count()];
        for (int region = 0; region < frontiers.length; region++) {
            frontiers[region] = new IntArrayList();
        }
    }

    @Override
    public boolean explore(int[] facts) {
        reset(facts);
        if (!settleQueue(regions.count() > 0)) {
            if (exploreRegions()) {
                return true;
            }
            if (saturated.isEmpty()) {
                return false;
            }
            // The order of saturated nodes is that of one queue for all.
            reset(facts);
            settleQueue(false);
        }
        settleSaturated();
        return missingGoals == 0;
    }

    @Override
    public int[] costs() {
        return costs;
    }

    @Override
    public boolean precedes(int node, int other) {
        return costs[node] < SATURATED || (costs[node] == SATURATED && ranks[node] < ranks[other]);
    }

    @Override
    public long work() {
        return work;
    }

    private void reset(int[] facts) {
        work += costs.length / 16 + facts.length;
        Arrays.fill(costs, UNREACHED);
        Arrays.fill(awaited, 0);
        saturated.clear();
        queue.clear();
        waits.clear();
        level = 0;
        firstList = 0;
        missingGoals = task.goal().length;
        for (int fact : facts) {
            int atom = task.atomOf(fact);
            if (atom != RelaxedTask.IRRELEVANT) {
                lower(atom, 0);
            }
        }
        sumAll(costs.length);
    }

    /**
     * Settles nodes until the goals are, or the queue is empty. If asked to, it stops instead once the core is complete, and
     * then returns false.
     */
    private boolean settleQueue(boolean stopsAtCore) {
        int untilCheck = regions.core.length / CHECKS_PER_CORE;
        for (int node = queue.pop(); node != RadixQueue.EMPTY; node = queue.pop()) {
            // A precondition can cost as much as its effect only through a zero cost.
            if (missingGoals == 0 && (queue.cost() > level || !task.hasZeroCosts())) {
                break;
            }
            if (stopsAtCore && --untilCheck < 0 && queue.cost() > level) {
                if (isCoreComplete()) {
                    queue.push(node, queue.cost());
                    return false;
                }
                untilCheck = regions.core.length / CHECKS_PER_CORE;
            }
            level = queue.cost();
            if (costs[node] == level) {
                settle(node);
            }
        }
        return true;
    }

    /** Whether every node of the core is settled or unreachable. */
    private boolean isCoreComplete() {
        int[] core = regions.core;
        for (int i = 0; i < core.length; i++) {
            if (costs[core[witness]] > level && regions.mayBeNext(core[witness], costs, level)) {
                return false;
            }
            witness = witness + 1 < core.length ? witness + 1 : 0;
        }
        return true;
    }

    /** Returns whether all goals have costs that are not saturated. */
    private boolean exploreRegions() {
        for (IntArrayList frontier : frontiers) {
            frontier.clear();
        }
        for (int node = queue.pop(); node != RadixQueue.EMPTY; node = queue.pop()) {
            if (regions.of(node) >= 0 && costs[node] == queue.cost()) {
                frontiers[regions.of(node)].add(node);
            }
        }
        firstList = firstInnerList;
        int coreLevel = level;
        int missingElsewhere = missingGoals;
        for (int region = 0; region < frontiers.length; region++) {
            level = coreLevel;
            missingGoals = 0;
            for (int i = regions.goals.start(region); i < regions.goals.end(region); i++) {
                missingGoals += costs[regions.goals.item(i)] > level ? 1 : 0;
            }
            missingElsewhere -= missingGoals;
            if (missingGoals > 0 && !exploreRegion(frontiers[region])) {
                return false;
            }
        }
        return missingElsewhere == 0;
    }

    private boolean exploreRegion(IntArrayList frontier) {
        queue.clear();
        for (int i = 0; i < frontier.size(); i++) {
            queue.push(frontier.getInt(i), costs[frontier.getInt(i)]);
        }
        settleQueue(false);
        return missingGoals == 0;
    }

    private void settleSaturated() {
        level = SATURATED;
        lowestSaturated = 0;
        for (int rank = 0; missingGoals > 0 && !saturated.isEmpty(); rank++) {
            int node = saturated.nextSetBit(lowestSaturated);
            saturated.clear(node);
            lowestSaturated = node;
            if (costs[node] == QUEUED) {
                costs[node] = SATURATED;
                ranks[node] = rank;
                settle(node);
            }
        }
    }

    private void settle(int node) {
        missingGoals -= (int) (goals[node >> 6] >>> node) & 1;
        sumAll(firstList + node);
        if ((awaited[node >> 6] & 1L << node) != 0) {
            awaited[node >> 6] ^= 1L << node;
            for (int wait = lastWait[node]; wait != NONE; wait = waits.getInt(wait)) {
                sum(waits.getInt(wait + 1), waits.getInt(wait + 2), (long) waits.getInt(wait + 3) + level);
            }
        }
    }

    private void sumAll(int list) {
        int[] records = code;
        int end = watchers.end(list);
        work += NODE_WORK + end - watchers.start(list);
        for (int at = watchers.start(list); at < end; at += OPERANDS + records[at + COUNT]) {
            sum(at, at + OPERANDS, (long) level + records[at + COST]);
        }
    }

    /** Adds a term's operands from some place on, and offers the sum to its target, unless it has to wait. */
    private void sum(int record, int from, long partial) {
        int[] records = code;
        int[] known = costs;
        int target = records[record + TARGET];
        long sum = partial;
        for (int at = from, end = record + OPERANDS + records[record + COUNT]; at < end; at++) {
            int cost = known[records[at]];
            if (cost > level) {
                if (known[target] > sum + level || known[target] == UNREACHED) {
                    await(records[at], record, at + 1, sum);
                }
                return;
            }
            sum += cost;
        }
        if (Math.min(sum, QUEUED) < known[target]) {
            lower(target, sum);
        }
    }

    private void lower(int node, long cost) {
        if (cost < SATURATED) {
            costs[node] = (int) cost;
            queue.push(node, (int) cost);
        } else {
            costs[node] = QUEUED;
            saturated.set(node);
            lowestSaturated = Math.min(lowestSaturated, node);
        }
    }

    private void await(int node, int record, int next, long partial) {
        work += NODE_WORK;
        waits.add((awaited[node >> 6] & 1L << node) == 0 ? NONE : lastWait[node]);
        waits.add(record);
        waits.add(next);
        waits.add((int) Math.min(partial, SATURATED));
        lastWait[node] = waits.size() - 4;
        awaited[node >> 6] |= 1L << node;
    }
}
