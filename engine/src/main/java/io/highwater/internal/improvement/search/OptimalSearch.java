package io.highwater.internal.improvement.search;

import io.highwater.internal.concurrent.BucketQueue;
import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.heuristics.lmcut.LandmarkCut;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.tree.Target;
import io.highwater.internal.statespace.StateView;

/**
 * A* with {@link LandmarkCut}. A node is queued under its parent's f and evaluated when it comes up, so a step is one
 * evaluation. The heuristic is not consistent, so a node that gets a cheaper path is queued again.
 */
public final class OptimalSearch implements AutoCloseable {
    /** One more than the node's h, or zero before its evaluation. */
    private static final int H = Tree.OWN;

    /** Not zero once the node has been expanded with its present path. */
    private static final int EXPANDED = H + 1;

    private static final int DEAD_END = Integer.MAX_VALUE;

    private final SearchContext context;
    private final Target target;
    private final LandmarkCut heuristic;
    private final StateView view;
    private final Tree tree;
    private final BucketQueue open;
    private final Successors successors;
    private final long[] state;
    private long lowerBound;

    /** The budget is in bytes off the heap. */
    public OptimalSearch(SearchContext context, Target target, long budget) {
        this.context = context;
        this.target = target;
        heuristic = new LandmarkCut(context.task.task());
        view = context.task.newView();
        successors = new Successors(context.words);
        state = context.task.layout().initialState();
        tree = new Tree(context.words, EXPANDED + 1, budget);
        try {
            open = new BucketQueue(tree.log, tree.writer);
            open.push(0, tree.root(state, context.space.hash(state)));
        } catch (MemoryExhaustedException e) {
            tree.close();
            throw e;
        }
    }

    /**
     * Does a little of the search. Returns false once it has proved that no plan is below the bound.
     *
     * @throws MemoryExhaustedException if its memory is used up. It can then only be closed
     */
    public boolean step() {
        long position = open.peekAsOwner();
        long bound = target.bound();
        if (position == BucketQueue.NOWHERE || open.priorityAt(position) >= bound) {
            return false;
        }
        int node = open.valueAt(position);
        lowerBound = Math.max(lowerBound, open.priorityAt(position));
        open.tryRemove(position);
        if (tree.log.get(node, EXPANDED) == 0 && tree.g(node) < bound) {
            visit(node, bound);
        }
        return true;
    }

    private void visit(int node, long bound) {
        tree.readState(node, state, 0);
        if (context.space.isGoal(state)) {
            target.offer(tree.pathTo(node));
            return;
        }
        if (tree.log.get(node, H) == 0) {
            evaluate(node, bound - tree.g(node));
        }
        long f = tree.g(node) + tree.log.get(node, H) - 1;
        if (tree.log.get(node, H) == DEAD_END || f >= bound) {
            return;
        }
        if (priority(f) > lowerBound) {
            open.push(priority(f), node);
        } else {
            expand(node, bound);
        }
    }

    private void evaluate(int node, long enough) {
        context.statistics.setActivity(Activity.EVALUATING);
        view.load(state, 0);
        long h = heuristic.evaluate(view.facts(), enough);
        tree.log.set(node, H, h == LandmarkCut.DEAD_END ? DEAD_END : (int) Math.min(h + 1, DEAD_END - 1));
        context.statistics.add(Counter.COMPUTED, 1);
        context.statistics.countEvaluated(h == LandmarkCut.DEAD_END, false);
        context.statistics.setActivity(Activity.GENERATING);
    }

    private void expand(int node, long bound) {
        tree.log.set(node, EXPANDED, 1);
        successors.clear();
        context.space.generate(state, successors);
        context.countExpansion(successors.size());
        int[] children = tree.nodesOf(successors);
        for (int i = 0; i < successors.size(); i++) {
            int operator = successors.operators()[i];
            long g = tree.g(node) + context.space.cost(operator);
            if (g < bound && tree.improve(children[i], node, operator, g)) {
                tree.log.set(children[i], EXPANDED, 0);
                open.push(priority(Math.max(g, lowerBound)), children[i]);
            }
        }
    }

    private static int priority(long f) {
        return (int) Math.min(f, Integer.MAX_VALUE);
    }

    /** A cost that no plan is below, unless the bound is lower still. */
    public long lowerBound() {
        return lowerBound;
    }

    @Override
    public void close() {
        tree.close();
    }
}
