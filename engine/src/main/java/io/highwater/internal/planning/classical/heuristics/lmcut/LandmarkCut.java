package io.highwater.internal.planning.classical.heuristics.lmcut;

import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Helmert and Domshlak's LM-cut, a lower bound on the cost from a state to the goal. While h_max is positive, it finds a
 * <em>cut</em>, a set of operators of which every plan has one, adds the cheapest one's cost to h, and takes that off
 * them all. An action's <em>supporter</em> is its dearest precondition. One thread uses an instance.
 *
 * <p>A cut is found from the goal's side alone, and h_max is then repaired, so only the first exploration of a state
 * reads the whole task.
 */
public final class LandmarkCut {
    /** The bound for a state that has no plan. */
    public static final long DEAD_END = Long.MAX_VALUE;

    /** The work of reading one entry of a list, and of passing an atom through the queue. */
    private static final int ENTRY_WORK = 2;

    private static final int ATOM_WORK = 15;

    private static final int UNREACHED = Integer.MAX_VALUE;
    private static final int NONE = -1;

    // Where an atom lies in the search for a cut: the goal follows from it for free, or its supporters lead back only
    // to such atoms, or they may lead back to the state.
    private static final byte UNSEEN = 0;
    private static final byte GOAL_ZONE = 1;
    private static final byte BEHIND_ZONE = 2;
    private static final byte BEFORE_CUT = 3;

    private final CutGraph graph;
    private final int[] hMax;
    private final int[] costs;
    private final int[] unmet;
    private final int[] supporters;
    private final byte[] zones;
    private final boolean[] inCut;
    private final IntArrayList cut = new IntArrayList();

    /** The atoms that are not {@link #UNSEEN}, beginning with the goal zone. */
    private final IntArrayList seen = new IntArrayList();

    /** Entries are {@code h_max << 32 | atom}. */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    private long work;

    public LandmarkCut(SasTask task) {
        graph = new CutGraph(task);
        hMax = new int[graph.atomCount];
        costs = new int[graph.costs.length];
        unmet = new int[graph.operatorOf.length];
        supporters = new int[unmet.length];
        zones = new byte[hMax.length];
        inCut = new boolean[costs.length];
    }

    /** The bound for a state, given as one fact for each variable. */
    public long evaluate(int[] facts) {
        explore(facts);
        if (hMax[graph.goal] == UNREACHED) {
            return DEAD_END;
        }
        long h = 0;
        while (hMax[graph.goal] > 0) {
            markGoalZone();
            h += findCut();
            lowerCosts();
        }
        return h;
    }

    /** The work of the last evaluation. */
    public long work() {
        return work;
    }

    private void explore(int[] facts) {
        work = (long) hMax.length + unmet.length;
        System.arraycopy(graph.costs, 0, costs, 0, costs.length);
        System.arraycopy(graph.preconditionCounts, 0, unmet, 0, unmet.length);
        Arrays.fill(hMax, UNREACHED);
        hMax[graph.always] = 0;
        for (int fact : facts) {
            hMax[fact] = 0;
        }
        meet(graph.always);
        for (int fact : facts) {
            meet(fact);
        }
        for (int atom = pop(); atom != NONE; atom = pop()) {
            meet(atom);
        }
    }

    private void meet(int atom) {
        int[] users = graph.users.items();
        for (int i = start(graph.users, atom), end = graph.users.end(atom); i < end; i++) {
            int action = users[i];
            if (--unmet[action] == 0) {
                fire(action, atom);
            }
        }
    }

    /** Where a list starts that is about to be read, which counts as work. */
    private int start(IntLists lists, int list) {
        work += ENTRY_WORK * (1L + lists.size(list));
        return lists.start(list);
    }

    private void fire(int action, int supporter) {
        supporters[action] = supporter;
        int cost = Math.min(hMax[supporter] + costs[graph.operatorOf[action]], CutGraph.HIGHEST_COST);
        int[] effects = graph.effects.items();
        for (int i = start(graph.effects, action), end = graph.effects.end(action); i < end; i++) {
            if (cost < hMax[effects[i]]) {
                hMax[effects[i]] = cost;
                queue.enqueue((long) cost << 32 | effects[i]);
            }
        }
    }

    private int pop() {
        while (!queue.isEmpty()) {
            work += ATOM_WORK;
            long entry = queue.dequeueLong();
            if (entry >>> 32 == hMax[(int) entry]) {
                return (int) entry;
            }
        }
        return NONE;
    }

    private void markGoalZone() {
        while (!seen.isEmpty()) {
            zones[seen.popInt()] = UNSEEN;
        }
        enter(graph.goal, GOAL_ZONE);
        int[] achievers = graph.achievers.items();
        for (int next = 0; next < seen.size(); next++) {
            int atom = seen.getInt(next);
            for (int i = start(graph.achievers, atom), end = graph.achievers.end(atom); i < end; i++) {
                if (unmet[achievers[i]] == 0 && costs[graph.operatorOf[achievers[i]]] == 0) {
                    enter(supporters[achievers[i]], GOAL_ZONE);
                }
            }
        }
    }

    private void enter(int atom, byte zone) {
        if (zones[atom] == UNSEEN) {
            zones[atom] = zone;
            seen.add(atom);
        }
    }

    /** Collects the operators that enter the goal zone from before it, and takes their least cost off them all. */
    private int findCut() {
        int least = Integer.MAX_VALUE;
        int[] achievers = graph.achievers.items();
        for (int next = 0, zoneSize = seen.size(); next < zoneSize; next++) {
            int atom = seen.getInt(next);
            for (int i = start(graph.achievers, atom), end = graph.achievers.end(atom); i < end; i++) {
                int operator = graph.operatorOf[achievers[i]];
                if (unmet[achievers[i]] == 0 && !inCut[operator] && isBeforeCut(supporters[achievers[i]])) {
                    inCut[operator] = true;
                    cut.add(operator);
                    least = Math.min(least, costs[operator]);
                }
            }
        }
        for (int i = 0; i < cut.size(); i++) {
            costs[cut.getInt(i)] -= least;
        }
        return least;
    }

    /** False only if every chain of supporters from the state to the atom passes through the goal zone. */
    private boolean isBeforeCut(int atom) {
        if (zones[atom] == UNSEEN && hMax[atom] >= hMax[graph.goal]) {
            int first = seen.size();
            enter(atom, BEHIND_ZONE);
            if (leadsBack(first)) {
                for (int i = first; i < seen.size(); i++) {
                    zones[seen.getInt(i)] = BEFORE_CUT;
                }
            }
        }
        return zones[atom] == UNSEEN || zones[atom] == BEFORE_CUT;
    }

    /** Searches back from the atom seen last, outside the goal zone, for one that is cheaper than the goal. */
    private boolean leadsBack(int first) {
        int[] achievers = graph.achievers.items();
        for (int next = first; next < seen.size(); next++) {
            int atom = seen.getInt(next);
            for (int i = graph.achievers.start(atom), end = graph.achievers.end(atom); i < end; i++) {
                work += ENTRY_WORK;
                if (unmet[achievers[i]] == 0) {
                    int supporter = supporters[achievers[i]];
                    if (hMax[supporter] < hMax[graph.goal] || zones[supporter] == BEFORE_CUT) {
                        return true;
                    }
                    enter(supporter, BEHIND_ZONE);
                }
            }
        }
        return false;
    }

    /** Brings h_max up to date with the cut's lower costs. */
    private void lowerCosts() {
        while (!cut.isEmpty()) {
            int operator = cut.popInt();
            inCut[operator] = false;
            for (int i = graph.actionsOf.start(operator); i < graph.actionsOf.end(operator); i++) {
                if (unmet[graph.actionsOf.item(i)] == 0) {
                    refire(graph.actionsOf.item(i));
                }
            }
        }
        int[] users = graph.users.items();
        for (int atom = pop(); atom != NONE; atom = pop()) {
            for (int i = start(graph.users, atom), end = graph.users.end(atom); i < end; i++) {
                if (supporters[users[i]] == atom && unmet[users[i]] == 0) {
                    refire(users[i]);
                }
            }
        }
    }

    private void refire(int action) {
        int supporter = supporters[action];
        int dearest = hMax[supporter];
        int[] preconditions = graph.preconditions.items();
        for (int i = start(graph.preconditions, action), end = graph.preconditions.end(action); i < end; i++) {
            if (hMax[preconditions[i]] > dearest) {
                supporter = preconditions[i];
                dearest = hMax[supporter];
            }
        }
        fire(action, supporter);
    }
}
