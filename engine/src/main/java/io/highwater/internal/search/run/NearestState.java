package io.highwater.internal.search.run;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.search.GoalMeter;
import io.highwater.internal.search.Problem;
import io.highwater.internal.util.ParentLinks;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The nearest state to a goal that one worker has looked at. It is that worker's alone until it has stopped, and allocates nothing
 * for a state of a tree that lasts as long as the search.
 */
public final class NearestState extends CacheLinePadding implements Onlooker {
    /** The h of a state that has not been evaluated. */
    public static final int NO_H = Integer.MAX_VALUE;

    /** A state in a tree, or the path to it. Its rank is {@code [unmet | h]}. */
    private static final class Mark {
        long rank = Long.MAX_VALUE;

        @Nullable
        ParentLinks tree;

        int node;
        int[] path = {};

        boolean hasPath() {
            return tree == null || tree.isLinked(node);
        }

        int[] operators() {
            return tree == null ? path : tree.operatorsTo(node);
        }
    }

    private final @Nullable GoalMeter meter;

    /** Look-ahead sees states that may never be linked, so the last nearest one that was is kept too. */
    private Mark nearest = new Mark();

    private Mark earlier = new Mark();

    public NearestState(Problem problem) {
        meter = problem.newGoalMeter();
    }

    @Override
    public void see(long[] state, int h, ParentLinks tree, int node) {
        long rank = meter == null ? Long.MAX_VALUE : (long) meter.unmet(state) << Integer.SIZE | h;
        if (rank < nearest.rank && (h != NO_H || tree.isLinked(node))) {
            if (nearest.hasPath()) {
                Mark spare = earlier;
                earlier = nearest;
                nearest = spare;
            }
            nearest.rank = rank;
            nearest.tree = tree;
            nearest.node = node;
        }
    }

    @Override
    public void seeForced(long[] state, ParentLinks tree, int node) {
        if (meter != null
                && tree.equals(nearest.tree)
                && tree.parent(node) == nearest.node
                && meter.unmet(state) == nearest.rank >>> Integer.SIZE) {
            nearest.node = node;
        }
    }

    @Override
    public int[] pathToNearest() {
        return best().operators();
    }

    private Mark best() {
        return nearest.hasPath() ? nearest : earlier;
    }

    /** The same onlooker, for trees that may be freed before the search ends. */
    public Onlooker inPassing() {
        return new Onlooker() {
            @Override
            public void see(long[] state, int h, ParentLinks tree, int node) {
                seeInPassing(state, h, tree, node);
            }

            @Override
            public int[] pathToNearest() {
                return NearestState.this.pathToNearest();
            }
        };
    }

    private void seeInPassing(long[] state, int h, ParentLinks tree, int node) {
        long before = nearest.rank;
        see(state, h, tree, node);
        if (nearest.rank < before) {
            // If the heap has no room for the path, the mark must not keep the tree.
            long rank = nearest.rank;
            nearest.tree = null;
            nearest.rank = Long.MAX_VALUE;
            nearest.path = tree.operatorsTo(node);
            nearest.rank = rank;
        }
    }

    /** The best of the workers that have started, or null if the problem has no {@link GoalMeter}. All must have stopped. */
    public static @Nullable Approach among(@Nullable NearestState[] workers) {
        Mark best = new Mark();
        Set<String> neverHeld = null;
        for (NearestState worker : workers) {
            if (worker == null || worker.meter == null) {
                continue;
            }
            Mark own = worker.best();
            best = own.rank < best.rank ? own : best;
            if (neverHeld == null) {
                neverHeld = new HashSet<>(worker.meter.neverHeld());
            } else {
                neverHeld.retainAll(worker.meter.neverHeld());
            }
        }
        if (neverHeld == null) {
            return null;
        }
        return new Approach(IntList.of(best.operators()), (int) (best.rank >>> Integer.SIZE), neverHeld);
    }
}
