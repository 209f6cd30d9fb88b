package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Decides when one worker leaps; where to is the guide's choice. It leaps from a node with a new lowest h, and from a landing
 * that is better than where its leap began. From other nodes it makes <em>spare</em> leaps, for a fixed share of its work, but never from a
 * landing that gained nothing: that would be a random walk.
 */
final class Leaper extends CacheLinePadding {
    /** A spare leap begins this many times the last one's work after that began, so they take a tenth of the work. */
    private static final int SPARE_PAUSE = 10;

    /**
     * The work before a patient search first leaps, which takes five times as long in a new JVM. Leaps make solutions longer, and an
     * easy problem is solved by then. Not waiting makes small tasks' plans 5% dearer, and waiting four times as long 1% cheaper.
     */
    private static final long PATIENCE = 15 * WorkClock.MILLISECOND;

    private final Nodes nodes;
    private final WorkerContext context;
    private final MovePlayer player;
    private final boolean enabled;
    private final long firstLeap;
    private final IntArrayList way = new IntArrayList();
    private long nextSpareLeap;

    Leaper(GreedySearch search, WorkerContext context, MovePlayer player) {
        this.context = context;
        this.player = player;
        nodes = search.nodes;
        enabled = search.recipe.has(Recipe.Trait.LEAPS);
        firstLeap = context.clock.now()
                + (search.recipe.has(Recipe.Trait.PATIENT) && !context.problem.repeatsOperators() ? PATIENCE : 0);
        nextSpareLeap = firstLeap;
    }

    /** May leap from the node with this index in the last evaluation, which overwrites its state and path data. */
    void consider(int index, int node, boolean lowestH, long[] state, long[] pathData) {
        if (!enabled
                || context.preferred.preferredOperators(index).size() < (context.problem.repeatsOperators() ? 1 : 2)) {
            return;
        }
        long now = context.clock.now();
        if (now < firstLeap) {
            return;
        }
        boolean landing = nodes.isLanding(node);
        if (lowestH || (landing && nodes.h(node) < nodes.h(nodes.parent(node)))) {
            leap(index, node, state, pathData);
        } else if (!landing && now >= nextSpareLeap) {
            leap(index, node, state, pathData);
            nextSpareLeap = now + (context.clock.now() - now) * SPARE_PAUSE;
        }
    }

    private void leap(int index, int node, long[] state, long[] pathData) {
        context.statistics.setActivity(Activity.LEAPING);
        context.leaps.leap(index, state, pathData, way);
        if (way.size() > 1) {
            player.land(node, way, state, pathData);
        }
    }
}
