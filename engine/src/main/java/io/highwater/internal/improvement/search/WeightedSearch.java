package io.highwater.internal.improvement.search;

import io.highwater.internal.concurrent.BucketQueue;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.tree.Target;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Restarting weighted A*, after Richter, Thayer and Ruml. It goes in <em>rounds</em>, each from the initial state, with
 * another weight and more expansions than the last. A state keeps its estimates, its preferred operators and its cheapest
 * path from round to round, so none is evaluated twice.
 *
 * <p>Four lists take turns, as in LAMA: by FF and by the landmark count, each for a node's preferred moves and for all of
 * them. A round that runs out of nodes has seen every path below the bound.
 */
public final class WeightedSearch implements AutoCloseable {
    private static final double[] WEIGHTS = {3, 2, 1.5, 1, 5};
    private static final int FIRST_ROUND_MOVES = 1 << 14;
    private static final double ROUND_GROWTH = 1.5;

    /** The moves that the preferred lists are ahead after an estimate has reached a new low. */
    private static final int LEAD = 1000;

    private static final int MOST_TURNS_PER_STEP = 64;

    // A node's fields. Its landmark notes follow.
    /** One more than its h, or zero before its evaluation. */
    private static final int H = Tree.OWN;

    private static final int LANDMARKS = H + 1;
    /** The address of a record of a count and so many operators. */
    private static final int PREFERRED = H + 2;
    /** {@code 4 * round} plus how far it has got in that round, with its present path. */
    private static final int STAGE = H + 3;

    private static final int NOTES = H + 4;

    private static final int QUEUED = 1;
    private static final int PREFERRED_PLAYED = 2;
    private static final int ALL_PLAYED = 3;
    private static final int DEAD_END = -1;
    private static final int WAITING = -2;

    // The lists: the first two are of preferred moves, and the odd ones are by the landmark count.
    private static final int LISTS = 4;
    private static final int FIRST_COMPLETE = 2;

    private final SearchContext context;
    private final Target target;
    private final Tree tree;
    private final BucketQueue[] lists = new BucketQueue[LISTS];
    private final long[] turns = new long[LISTS];
    private final IntArrayList waiting = new IntArrayList();
    private final IntArrayList operators = new IntArrayList();
    private final Successors successors;
    private final long[] state;
    private final long[] child;
    private final long[] notes;
    private IntLog listLog;

    private int round;
    private double weight;
    private long movesLeft;
    private int lowestH;
    private int fewestLandmarks;
    private double perLandmark;

    /** The budget is in bytes off the heap. Searches that begin with different rounds differ from the start. */
    public WeightedSearch(SearchContext context, Target target, long budget, int firstRound) {
        this.context = context;
        this.target = target;
        round = firstRound % WEIGHTS.length;
        successors = new Successors(context.words);
        state = new long[context.words];
        child = new long[context.words];
        notes = new long[context.noteWords];
        tree = new Tree(context.words, NOTES + 2 * notes.length, budget);
        listLog = tree.newLog();
    }

    /**
     * Does a little of the search. Returns false once it has proved that no plan is below the bound.
     *
     * @throws MemoryExhaustedException if its memory is used up. It can then only be closed
     */
    public boolean step() {
        if (movesLeft <= 0) {
            startRound();
        }
        boolean hasNodes = true;
        int batch = context.guide.evaluator().lanes();
        for (int i = 0; hasNodes && waiting.size() < batch && i < MOST_TURNS_PER_STEP; i++) {
            hasNodes = takeTurn();
        }
        hasNodes |= !waiting.isEmpty();
        while (!waiting.isEmpty()) {
            evaluate(Math.min(waiting.size(), Evaluator.MAX_BATCH));
        }
        return hasNodes;
    }

    private void startRound() {
        weight = WEIGHTS[round % WEIGHTS.length];
        movesLeft = (long) (FIRST_ROUND_MOVES * Math.pow(ROUND_GROWTH, round++));
        lowestH = Integer.MAX_VALUE;
        fewestLandmarks = Integer.MAX_VALUE;
        listLog.close();
        listLog = tree.newLog();
        IntLog.Writer writer = listLog.newWriter();
        for (int list = 0; list < LISTS; list++) {
            lists[list] = new BucketQueue(listLog, writer);
            turns[list] = 0;
        }
        long[] initial = context.task.layout().initialState();
        open(tree.root(initial, context.space.hash(initial)));
    }

    /** Returns false if all lists are empty. */
    private boolean takeTurn() {
        int list = -1;
        for (int other = 0; other < LISTS; other++) {
            if ((list < 0 || turns[other] < turns[list]) && lists[other].peekAsOwner() != BucketQueue.NOWHERE) {
                list = other;
            }
        }
        if (list >= 0) {
            long position = lists[list].peekAsOwner();
            int node = lists[list].valueAt(position);
            lists[list].tryRemove(position);
            int moves = play(node, list < FIRST_COMPLETE ? PREFERRED_PLAYED : ALL_PLAYED);
            turns[list] += moves;
            movesLeft -= moves;
        }
        return list >= 0;
    }

    /** Brings a node to a stage, and returns how many moves that took. */
    private int play(int node, int stage) {
        if (stage(node) >= stage || tree.g(node) >= target.bound()) {
            return 0;
        }
        setStage(node, stage);
        tree.readState(node, state, 0);
        successors.clear();
        if (stage == ALL_PLAYED) {
            context.space.generate(state, successors);
            context.countExpansion(successors.size());
        } else {
            int preferred = tree.log.get(node, PREFERRED);
            for (int i = 1; i <= tree.log.get(preferred, 0); i++) {
                context.space.apply(state, tree.log.get(preferred, i), successors);
            }
        }
        openSuccessors(node);
        return successors.size();
    }

    private void openSuccessors(int parent) {
        int[] children = tree.nodesOf(successors);
        long bound = target.bound();
        for (int i = 0; i < successors.size(); i++) {
            int node = children[i];
            int operator = successors.operators()[i];
            boolean cheaper = tree.improve(node, parent, operator, tree.g(parent) + context.space.cost(operator));
            if (tree.g(node) < bound && (cheaper || stage(node) < QUEUED)) {
                System.arraycopy(successors.states(), i * child.length, child, 0, child.length);
                if (tree.log.get(node, H) == 0 && context.guide.isPruned(state, child)) {
                    tree.log.set(node, H, DEAD_END);
                }
                open(node);
            }
        }
    }

    private void open(int node) {
        setStage(node, QUEUED);
        int known = tree.log.get(node, H);
        if (known == 0) {
            tree.log.set(node, H, WAITING);
            waiting.add(node);
        } else if (known > 0) {
            queue(node, known - 1, tree.log.get(node, LANDMARKS));
        }
    }

    private void queue(int node, int h, int landmarks) {
        if (h == 0 && isGoal(node)) {
            if (tree.g(node) < target.bound()) {
                target.offer(tree.pathTo(node));
                movesLeft = 0;
            }
            return;
        }
        double cost = context.weights.scale() * (double) tree.g(node);
        for (int list = 0; list < LISTS; list++) {
            double estimate = list % 2 == 0 ? h : perLandmark * landmarks;
            lists[list].push((int) (2 * (cost + weight * estimate)), node);
        }
        if (h < lowestH || landmarks < fewestLandmarks) {
            lowestH = Math.min(lowestH, h);
            fewestLandmarks = Math.min(fewestLandmarks, landmarks);
            Arrays.fill(turns, 0, FIRST_COMPLETE, turns[FIRST_COMPLETE] - LEAD);
        }
    }

    private boolean isGoal(int node) {
        tree.readState(node, child, 0);
        return context.space.isGoal(child);
    }

    /** Evaluates and queues the last nodes that wait. */
    private void evaluate(int count) {
        int first = waiting.size() - count;
        for (int i = 0; i < count; i++) {
            tree.readState(waiting.getInt(first + i), context.batch, i * state.length);
        }
        context.evaluate(count);
        for (int i = 0; i < count; i++) {
            int node = waiting.getInt(first + i);
            int h = context.values[i];
            context.countEvaluation(i);
            tree.log.set(node, H, h == Evaluator.DEAD_END ? DEAD_END : h + 1);
            if (h != Evaluator.DEAD_END) {
                tree.readState(node, state, 0);
                keepPreferred(node, context.guide.suggestions(i));
                queue(node, h, countLandmarks(node, h));
            }
        }
        waiting.size(first);
    }

    private void keepPreferred(int node, IntArrayList relaxedPlan) {
        operators.clear();
        for (int i = 0; i < relaxedPlan.size(); i++) {
            if (context.space.isApplicable(state, relaxedPlan.getInt(i))) {
                operators.add(relaxedPlan.getInt(i));
            }
        }
        int record = tree.writer.allocate(1 + operators.size());
        tree.log.set(record, 0, operators.size());
        for (int i = 0; i < operators.size(); i++) {
            tree.log.set(record, 1 + i, operators.getInt(i));
        }
        tree.log.set(node, PREFERRED, record);
    }

    private int countLandmarks(int node, int h) {
        int parent = tree.parent(node);
        for (int i = 0; i < notes.length; i++) {
            notes[i] = parent == Tree.NONE ? 0 : tree.log.getLong(parent, NOTES + 2 * i);
        }
        int landmarks = context.landmarkCount(state, notes);
        for (int i = 0; i < notes.length; i++) {
            tree.log.setLong(node, NOTES + 2 * i, notes[i]);
        }
        tree.log.set(node, LANDMARKS, landmarks);
        if (parent == Tree.NONE) {
            perLandmark = (double) h / Math.max(1, landmarks);
        }
        return landmarks;
    }

    /** Below {@link #QUEUED} if this round has not met the node. */
    private int stage(int node) {
        return tree.log.get(node, STAGE) - 4 * round;
    }

    private void setStage(int node, int stage) {
        tree.log.set(node, STAGE, 4 * round + stage);
    }

    @Override
    public void close() {
        listLog.close();
        tree.close();
    }
}
