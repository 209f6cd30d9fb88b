package io.highwater.internal.planning.lifted.heuristics;

import static io.highwater.internal.planning.lifted.heuristics.GroundRules.END;
import static io.highwater.internal.planning.lifted.heuristics.GroundRules.HEAD;
import static io.highwater.internal.planning.lifted.heuristics.GroundRules.OWN;
import static io.highwater.internal.planning.lifted.heuristics.GroundRules.OWN_COUNT;
import static io.highwater.internal.planning.lifted.heuristics.GroundRules.PLACE;
import static io.highwater.internal.planning.lifted.heuristics.GroundRules.SHARED;
import static io.highwater.internal.planning.lifted.heuristics.GroundRules.SHARED_COUNT;
import static io.highwater.internal.planning.lifted.heuristics.GroundRules.WEIGHT;

import io.highwater.internal.planning.classical.heuristics.additive.RadixQueue;
import io.highwater.internal.planning.lifted.space.Changes;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Settles the atoms that are reachable from a state, cheapest first, over {@link GroundRules}. It needs no joins. */
final class GroundExploration implements RuleExploration {
    // Work, in nominal nanoseconds, beside one for each node and for each int of the instances that are tried.
    private static final int SETTLING_WORK = 40;
    private static final int BUNDLE_WORK = 20;

    /** The cost of an atom that is not settled. No sum of true costs reaches it. */
    private static final long NOT_SETTLED = 1L << 48;

    private static final int ALL = -1;

    /**
     * The ints of a link in a list of what waits: {@code [bundle | instance or ALL | next link | head | cost]}. An instance's head and
     * its cost so far often show that it has come too late, without a look at the code, which is seldom in the cache. Link 0 is none.
     */
    private static final int LINK = 5;

    private final Program program;
    private final GroundRules rules;
    private final AtomCosts atoms;
    private final int[] costs;

    /** By node: its cost once it is settled. */
    private final long[] settled;

    /** For each list of heads, a cost that none of them is above. */
    private final int[] ceilings;

    private final int[] initialNodes;
    private final IntArrayList trueAtoms = new IntArrayList();
    private final RadixQueue queue = new RadixQueue();
    private final int[] code;

    /** For each node, the last link of what waits for it. */
    private final int[] lastWaiting;

    private int[] waiting = new int[1024 * LINK];
    private int waitingEnd;
    private int level;
    private long work;

    GroundExploration(Program program, GroundRules rules) {
        this.program = program;
        this.rules = rules;
        atoms = new AtomCosts(rules.atoms);
        costs = atoms.costs;
        settled = new long[costs.length];
        lastWaiting = new int[costs.length];
        ceilings = new int[rules.headListCount];
        code = rules.code.elements();
        initialNodes = new int[program.universe.initialCount()];
        for (int atom = 0; atom < initialNodes.length; atom++) {
            initialNodes[atom] = program.nodeOf(atom, atoms);
        }
    }

    @Override
    public boolean run(long[] state) {
        start(state);

        for (int goal = 0; goal < program.universe.wanted().length; goal++) {
            // A goal's cost is final before it is settled, once no operator on an unsettled atom could lower it.
            while (costs[goal] > level + 1) {
                int node = queue.pop();
                if (node == RadixQueue.EMPTY) {
                    if (costs[goal] == AtomCosts.UNREACHED) {
                        return false;
                    }
                    break;
                }
                if (settled[node] == NOT_SETTLED) {
                    level = costs[node];
                    settle(node);
                }
            }
        }
        return true;
    }

    private void start(long[] state) {
        Arrays.fill(costs, AtomCosts.UNREACHED);
        Arrays.fill(settled, NOT_SETTLED);
        queue.clear();
        Arrays.fill(lastWaiting, 0);
        Arrays.fill(ceilings, AtomCosts.UNREACHED);
        waitingEnd = LINK;
        level = 0;
        Changes.trueAtoms(state, initialNodes.length, trueAtoms);
        for (int i = 0; i < trueAtoms.size(); i++) {
            int atom = trueAtoms.getInt(i);
            int node = atom < initialNodes.length ? initialNodes[atom] : program.nodeOf(atom, atoms);
            if (node != AtomCosts.NONE) {
                offer(node, 0, AtomCosts.NONE);
            }
        }
        tryWatchers(costs.length);
        work += costs.length;
    }

    private void settle(int node) {
        Interrupts.poll();
        settled[node] = costs[node];
        tryWatchers(node);
        for (int link = lastWaiting[node]; link != 0; link = waiting[link + 2]) {
            if (waiting[link + 1] == ALL || costs[waiting[link + 3]] > waiting[link + 4] + level) {
                tryBundle(waiting[link], waiting[link + 1]);
            }
        }
        work += SETTLING_WORK;
    }

    private void tryWatchers(int node) {
        for (int bundle = rules.watchers[2 * node], end = rules.watchers[2 * node + 1];
                bundle < end;
                bundle = code[bundle + END]) {
            tryBundle(bundle, ALL);
        }
    }

    /** Tries one instance of a bundle, or {@link #ALL}. What has an atom that is not settled waits for that. */
    private void tryBundle(int bundle, int only) {
        int first = bundle + SHARED + code[bundle + SHARED_COUNT];
        long shared = code[bundle + WEIGHT] + sum(bundle + SHARED, first);
        work += BUNDLE_WORK;
        int heads = code[bundle + GroundRules.HEADS];
        if (ceilings[heads] <= (shared < NOT_SETTLED ? shared : (long) level + code[bundle + WEIGHT])) {
            return;
        }
        if (shared >= NOT_SETTLED) {
            await(bundle + SHARED, bundle, only, 0);
            return;
        }
        int base = (int) Math.min(MOST_COST, shared);
        int ceiling = 0;
        int stride = OWN + code[bundle + OWN_COUNT];
        int from = only == ALL ? first : only;
        int to = only == ALL ? code[bundle + END] : only + stride;
        for (int at = from; at < to; at += stride) {
            int best = costs[code[at + HEAD]];
            if (best > base) {
                long own = sum(at + OWN, at + stride);
                if (own < NOT_SETTLED) {
                    offer(code[at + HEAD], (int) Math.min(MOST_COST, base + own), code[at + PLACE]);
                } else if (best > base + level) {
                    await(at + OWN, bundle, at, base);
                }
                best = costs[code[at + HEAD]];
            }
            ceiling = Math.max(ceiling, best);
        }
        if (only == ALL) {
            ceilings[heads] = ceiling;
        }
        work += to - from;
    }

    private long sum(int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += settled[code[i]];
        }
        return sum;
    }

    /** Has a bundle or one of its instances wait for the first atom from a place in the code on that is not settled. */
    private void await(int from, int bundle, int only, int cost) {
        int at = from;
        while (settled[code[at]] != NOT_SETTLED) {
            at++;
        }
        if (waitingEnd == waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * waitingEnd);
        }
        waiting[waitingEnd] = bundle;
        waiting[waitingEnd + 1] = only;
        waiting[waitingEnd + 2] = lastWaiting[code[at]];
        waiting[waitingEnd + 3] = only == ALL ? 0 : code[only + HEAD];
        waiting[waitingEnd + 4] = cost;
        lastWaiting[code[at]] = waitingEnd;
        waitingEnd += LINK;
    }

    private void offer(int node, int cost, int achiever) {
        if (cost < costs[node]) {
            costs[node] = cost;
            atoms.achievers[node] = achiever;
            queue.push(node, cost);
        }
    }

    @Override
    public AtomCosts atoms() {
        return atoms;
    }

    @Override
    public long takeWork() {
        long taken = work;
        work = 0;
        return taken;
    }
}
