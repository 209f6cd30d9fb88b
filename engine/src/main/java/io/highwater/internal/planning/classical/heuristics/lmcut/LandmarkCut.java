package io.highwater.internal.planning.classical.heuristics.lmcut;

import io.highwater.internal.planning.sas.task.SasTask;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Helmert and Domshlak's LM-cut, a lower bound on the cost from a state to the goal. While h_max is positive, it finds a
 * <em>cut</em>, a set of operators of which every plan has one, adds the cheapest one's cost to h, and takes that off
 * them all. An action's <em>supporter</em> is its dearest precondition. One thread uses an instance.
 */
public final class LandmarkCut {
    /** The bound for a state that has no plan. */
    public static final long DEAD_END = Long.MAX_VALUE;

    /** A queue entry has its atom in these low bits, and its cost above them. */
    private static final int ATOM_BITS = 28;

    private static final long UNREACHED = Long.MAX_VALUE;
    private static final int NONE = -1;

    // Where an atom lies in the search for a cut: the goal follows from it for free, or it comes before all such atoms.
    private static final byte UNSEEN = 0;
    private static final byte GOAL_ZONE = 1;
    private static final byte BEFORE_CUT = 2;

    private final CutGraph graph;
    private final long[] hMax;
    private final int[] costs;
    private final int[] unmet;
    private final int[] supporters;
    private final byte[] zones;
    private final boolean[] inCut;
    private final IntArrayList cut = new IntArrayList();
    private final IntArrayList pending = new IntArrayList();
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
    private int cuts;

    public LandmarkCut(SasTask task) {
        graph = new CutGraph(task, Long.MAX_VALUE >>> ATOM_BITS);
        hMax = new long[graph.atomCount];
        costs = new int[graph.costs.length];
        unmet = new int[graph.operatorOf.length];
        supporters = new int[unmet.length];
        zones = new byte[hMax.length];
        inCut = new boolean[costs.length];
    }

    /** The bound for a state, given as one fact for each variable. */
    public long evaluate(int[] facts) {
        cuts = 0;
        explore(facts);
        if (hMax[graph.goal] == UNREACHED) {
            return DEAD_END;
        }
        long h = 0;
        while (hMax[graph.goal] > 0) {
            cuts++;
            markGoalZone();
            findCut(facts);
            h += payForCut();
            lowerCosts();
        }
        return h;
    }

    /** How many cuts the last evaluation found. */
    public int cuts() {
        return cuts;
    }

    private void explore(int[] facts) {
        System.arraycopy(graph.costs, 0, costs, 0, costs.length);
        Arrays.fill(hMax, UNREACHED);
        Arrays.fill(supporters, NONE);
        for (int action = 0; action < unmet.length; action++) {
            unmet[action] = graph.preconditions.size(action);
        }
        reach(graph.always, 0);
        for (int fact : facts) {
            reach(fact, 0);
        }
        for (int atom = pop(); atom != NONE; atom = pop()) {
            for (int i = graph.users.start(atom), end = graph.users.end(atom); i < end; i++) {
                int action = graph.users.item(i);
                if (--unmet[action] == 0) {
                    supporters[action] = atom;
                    fire(action);
                }
            }
        }
    }

    private void fire(int action) {
        long cost = hMax[supporters[action]] + costs[graph.operatorOf[action]];
        for (int i = graph.effects.start(action), end = graph.effects.end(action); i < end; i++) {
            reach(graph.effects.item(i), cost);
        }
    }

    private void reach(int atom, long cost) {
        if (cost < hMax[atom]) {
            hMax[atom] = cost;
            queue.enqueue(cost << ATOM_BITS | atom);
        }
    }

    private int pop() {
        while (!queue.isEmpty()) {
            long entry = queue.dequeueLong();
            int atom = (int) (entry & (1 << ATOM_BITS) - 1);
            if (entry >>> ATOM_BITS == hMax[atom]) {
                return atom;
            }
        }
        return NONE;
    }

    private void markGoalZone() {
        Arrays.fill(zones, UNSEEN);
        enter(graph.goal, GOAL_ZONE);
        while (!pending.isEmpty()) {
            int atom = pending.popInt();
            for (int i = graph.achievers.start(atom), end = graph.achievers.end(atom); i < end; i++) {
                int action = graph.achievers.item(i);
                if (costs[graph.operatorOf[action]] == 0 && supporters[action] != NONE) {
                    enter(supporters[action], GOAL_ZONE);
                }
            }
        }
    }

    private void findCut(int[] facts) {
        enter(graph.always, BEFORE_CUT);
        for (int fact : facts) {
            enter(fact, BEFORE_CUT);
        }
        while (!pending.isEmpty()) {
            int atom = pending.popInt();
            for (int i = graph.users.start(atom), end = graph.users.end(atom); i < end; i++) {
                if (supporters[graph.users.item(i)] == atom) {
                    follow(graph.users.item(i));
                }
            }
        }
    }

    /** An action that enters the goal zone belongs to the cut, and any other leads on. */
    private void follow(int action) {
        int end = graph.effects.end(action);
        for (int i = graph.effects.start(action); i < end; i++) {
            if (zones[graph.effects.item(i)] == GOAL_ZONE) {
                int operator = graph.operatorOf[action];
                if (!inCut[operator]) {
                    inCut[operator] = true;
                    cut.add(operator);
                }
                return;
            }
        }
        for (int i = graph.effects.start(action); i < end; i++) {
            enter(graph.effects.item(i), BEFORE_CUT);
        }
    }

    private void enter(int atom, byte zone) {
        if (zones[atom] == UNSEEN) {
            zones[atom] = zone;
            pending.add(atom);
        }
    }

    private int payForCut() {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < cut.size(); i++) {
            least = Math.min(least, costs[cut.getInt(i)]);
        }
        for (int i = 0; i < cut.size(); i++) {
            costs[cut.getInt(i)] -= least;
        }
        return least;
    }

    /** Brings h_max up to date with the cut's lower costs. */
    private void lowerCosts() {
        while (!cut.isEmpty()) {
            int operator = cut.popInt();
            inCut[operator] = false;
            for (int i = graph.actionsOf.start(operator); i < graph.actionsOf.end(operator); i++) {
                if (supporters[graph.actionsOf.item(i)] != NONE) {
                    refire(graph.actionsOf.item(i));
                }
            }
        }
        for (int atom = pop(); atom != NONE; atom = pop()) {
            for (int i = graph.users.start(atom), end = graph.users.end(atom); i < end; i++) {
                if (supporters[graph.users.item(i)] == atom) {
                    refire(graph.users.item(i));
                }
            }
        }
    }

    private void refire(int action) {
        for (int i = graph.preconditions.start(action), end = graph.preconditions.end(action); i < end; i++) {
            if (hMax[graph.preconditions.item(i)] > hMax[supporters[action]]) {
                supporters[action] = graph.preconditions.item(i);
            }
        }
        fire(action);
    }
}
