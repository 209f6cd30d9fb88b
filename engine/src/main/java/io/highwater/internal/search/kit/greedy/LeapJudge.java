package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.kit.tree.Nodes;

/**
 * Keeps one worker from following wasteful leaps while single steps will do. A leap's <em>waste</em> is its steps beyond those
 * that its gain in the estimates is worth. Some waste is the price of crossing plateaus.
 *
 * <p>Once the waste of the leaps that led to progress exceeds an allowance, a landing with waste is queued as worse than its
 * start. The best is <em>held</em>, and queued again under its own estimates when the search has gone without progress for a
 * number of expansions in proportion to its waste.
 */
final class LeapJudge extends CacheLinePadding {
    /** A leap may take FREE_STEPS, and STEPS_PER_GAIN for each unit by which it lowers one of the estimates. */
    private static final int FREE_STEPS = 8;

    private static final int STEPS_PER_GAIN = 4;
    private static final int EXPANSIONS_PER_WASTED_STEP = 4;
    private static final int LOOK_BACK = 16;

    /**
     * The waste that the search may follow freely, as a multiple of its first h. It is large, since shortening the solution removes
     * most waste, and far sooner than a search without leaps would avoid it.
     */
    private static final long ALLOWANCE = 10;

    private final GreedySearch search;
    private final Nodes nodes;
    private final Alternation lists;
    private final boolean enabled;

    // The held landing or NONE, the entry of its preferred moves, its own estimates and its waste.
    private int held = Nodes.NONE;
    private int heldPreferred;
    private final Estimates heldEstimates = new Estimates();
    private long heldWaste;

    // The h of the first node that it saw, and the lowest since.
    private int firstH;
    private int lowestH = Integer.MAX_VALUE;

    /** The waste of the leaps that have led to a new lowest h, and the landing of the last. */
    private long followedWaste;

    private int lastFollowed = Nodes.NONE;
    private int seenProgress;
    private long sinceProgress;

    LeapJudge(GreedySearch search, Alternation lists, boolean enabled) {
        this.search = search;
        this.lists = lists;
        this.enabled = enabled && search.recipe.has(Recipe.Trait.LEAPS);
        nodes = search.nodes;
    }

    /** Sees each node before it is queued, and raises its estimates if it is a landing whose waste is not allowed. */
    void judge(int node, int preferred, Estimates estimates) {
        if (!enabled) {
            return;
        }
        int progress = search.lowest.count();
        sinceProgress = progress == seenProgress ? sinceProgress + 1 : 0;
        seenProgress = progress;
        if (held != Nodes.NONE && sinceProgress >= EXPANSIONS_PER_WASTED_STEP * heldWaste) {
            lists.push(heldEstimates, held, heldPreferred);
            held = Nodes.NONE;
        }
        if (nodes.isLanding(node)) {
            judgeLanding(node, preferred, estimates);
        }
        firstH = lowestH == Integer.MAX_VALUE ? estimates.h : firstH;
        if (estimates.h < lowestH) {
            lowestH = estimates.h;
            addFollowedWaste(node, estimates);
        }
    }

    /** The waste of the leap to a landing, if it is credited with the gain up to a node with these estimates. */
    private long waste(int landing, Estimates reached) {
        int start = nodes.parent(landing);
        long gain = Math.max(0, Math.max(nodes.h(start) - reached.h, nodes.secondH(start) - reached.secondH));
        return Math.max(0, nodes.leapLength(landing) - FREE_STEPS - STEPS_PER_GAIN * gain);
    }

    /** Counts the last leap on the path to a node with a new lowest h, unless it is far back or was counted before. */
    private void addFollowedWaste(int node, Estimates estimates) {
        int ancestor = node;
        for (int steps = 0; steps < LOOK_BACK && !nodes.isRoot(ancestor) && !nodes.isLanding(ancestor); steps++) {
            ancestor = nodes.parent(ancestor);
        }
        if (nodes.isLanding(ancestor) && ancestor != lastFollowed) {
            lastFollowed = ancestor;
            followedWaste += waste(ancestor, estimates);
        }
    }

    private void judgeLanding(int node, int preferred, Estimates estimates) {
        long waste = waste(node, estimates);
        if (waste == 0 || followedWaste <= ALLOWANCE * firstH) {
            return;
        }
        hold(node, preferred, estimates, waste);
        int start = nodes.parent(node);
        int penalty = (int) (1 + waste / STEPS_PER_GAIN);
        estimates.h = Math.max(estimates.h, nodes.h(start)) + penalty;
        estimates.secondH = Math.max(estimates.secondH, nodes.secondH(start)) + penalty;
        estimates.novelty = Novelty.NOTHING_NEW;
    }

    private void hold(int node, int preferred, Estimates estimates, long waste) {
        if (held == Nodes.NONE || estimates.h < heldEstimates.h) {
            held = node;
            heldPreferred = preferred;
            heldEstimates.copyFrom(estimates);
            heldWaste = waste;
        }
    }
}
