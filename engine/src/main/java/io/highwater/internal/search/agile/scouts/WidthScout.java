package io.highwater.internal.search.agile.scouts;

import io.highwater.internal.concurrent.BucketQueue;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.kit.portfolio.Scout;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.kit.tree.Visits;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Best-first width search, after Lipovetzky and Geffner's BFWS(f5) with pruning. It orders states by (novelty, #g), and drops
 * those that show nothing new. Novelty is measured among the states with the same (#g, #r):
 *
 * <ul>
 *   <li>#g is the number of unmet goals. An <em>anchor</em> is a node where it has fallen, and only anchors are evaluated;
 *   <li>#r is the number of <em>subgoals</em> that the path has passed since its last anchor: the features that the anchor's
 *       preferred operators bring about.
 * </ul>
 *
 * <p>A node's h is #g, and its second h is #r. The last word of its path data names two records:
 *
 * <pre>
 * word:     [subgoals, or null for an anchor that is not expanded | the last one passed]
 * subgoals: [count | features]
 * passed:   [feature | the one passed before]
 * </pre>
 */
final class WidthScout implements Scout {
    /** A prime, so that different pairs of counts seldom share a partition's number. */
    private static final int PARTITION_STRIDE = 251;

    /** The work of recalling one subgoal. */
    private static final long SUBGOAL_WORK = 5;

    private final SearchSpace searchSpace;
    private final WorkerContext context;
    private final Nodes nodes;
    private final IntLog log;
    private final IntLog.Writer writer;
    private final Visits visits;
    private final Novelty novelty;
    private final SplittableRandom random;
    private final boolean countsSecondH;
    private final IntArrayList wayToStart;
    private @Nullable BucketQueue open;

    private final long[] parentState;
    private final long[] state;
    private final long[] parentPathData;
    private final long[] pathData;
    private final Successors successors;
    private final IntArrayList operators = new IntArrayList();
    private final IntArrayList features = new IntArrayList();

    /** The subgoals that the path to the node in expansion has not passed. */
    private final BitSet ahead = new BitSet();

    private int fewestUnmet = Integer.MAX_VALUE;
    private int progress;

    /** With {@code countsSecondH}, the second estimate stands in for the coarse h. It starts where a way from the initial state ends. */
    WidthScout(SearchSpace searchSpace, SplittableRandom random, boolean countsSecondH, IntArrayList wayToStart) {
        this.wayToStart = wayToStart;
        this.searchSpace = searchSpace;
        context = searchSpace.context;
        this.random = random;
        this.countsSecondH = countsSecondH;
        log = searchSpace.newLog();
        writer = log.newWriter();
        pathData = new long[1 + (countsSecondH ? context.problem.pathDataWords() : 0)];
        parentPathData = new long[pathData.length];
        nodes = new Nodes(log, false, pathData.length);
        visits = Visits.afresh(searchSpace.states);
        novelty = context.problem.newNovelty(NOVELTY_BYTES);
        state = context.problem.initialState();
        parentState = new long[state.length];
        successors = new Successors(state.length);
    }

    @Override
    public boolean step() {
        if (open == null) {
            open = new BucketQueue(log, writer);
            queueStart(open);
        }
        context.statistics.setActivity(Activity.OPEN_LISTS);
        long best = open.peekAsOwner();
        if (best == BucketQueue.NOWHERE) {
            return false;
        }
        open.tryRemove(best);
        int node = open.valueAt(best);
        searchSpace.states.read(nodes.state(node), parentState, 0);
        nodes.readPathData(node, parentPathData);
        if (subgoalsIn(parentPathData) != IntLog.NULL || findSubgoals(node)) {
            expand(open, node);
        }
        return true;
    }

    private void queueStart(BucketQueue list) {
        int parent = Nodes.NONE;
        int step = 0;
        if (!wayToStart.isEmpty()) {
            parent = nodes.add(writer, searchSpace.store(state), Nodes.NONE, 0, 0);
            step = nodes.addLeap(writer, wayToStart);
            for (int i = 0; i < wayToStart.size(); i++) {
                Interrupts.poll();
                context.space.advance(state, wayToStart.getInt(i), successors);
            }
        }
        long[] all = context.features.focus(state);
        int unmet = unmet();
        queue(list, parent, step, unmet, 0, context.novelty(novelty, partition(unmet, 0), all, null));
    }

    /** Returns false for a dead end. */
    private boolean findSubgoals(int anchor) {
        System.arraycopy(parentState, 0, context.batch, 0, parentState.length);
        context.evaluate(1);
        context.countEvaluation(visits, nodes.state(anchor), 0);
        if (context.values[0] == Evaluator.DEAD_END) {
            return false;
        }
        features.clear();
        IntList preferred = context.preferred.preferredOperators(0);
        for (int i = 0; i < preferred.size(); i++) {
            context.features.addFeaturesOf(preferred.getInt(i), features);
        }
        int subgoals = writer.allocate(1 + features.size());
        log.set(subgoals, 0, features.size());
        for (int i = 0; i < features.size(); i++) {
            log.set(subgoals, 1 + i, features.getInt(i));
        }
        setRecords(parentPathData, subgoals, IntLog.NULL);
        return true;
    }

    private void expand(BucketQueue list, int node) {
        context.statistics.setActivity(Activity.GENERATING);
        ahead.clear();
        int subgoals = subgoalsIn(parentPathData);
        context.clock.charge(SUBGOAL_WORK * log.get(subgoals, 0));
        for (int i = log.get(subgoals, 0); i > 0; i--) {
            ahead.set(log.get(subgoals, i));
        }
        for (int passed = passedIn(parentPathData); passed != IntLog.NULL; passed = log.get(passed, 1)) {
            ahead.clear(log.get(passed, 0));
        }
        context.space.applicable(parentState, operators);
        context.countExpansion(visits, nodes.state(node), operators.size());
        successors.clear();
        for (int i = operators.size() - 1; i >= 0; i--) {
            context.space.apply(parentState, operators.set(random.nextInt(i + 1), operators.getInt(i)), successors);
        }
        context.statistics.setActivity(Activity.EVALUATING);
        for (int i = 0; i < successors.size(); i++) {
            System.arraycopy(successors.states(), i * state.length, state, 0, state.length);
            if (!context.deadEnds.isPruned(parentState, state)) {
                consider(list, node, successors.operators()[i]);
            }
        }
    }

    private void consider(BucketQueue list, int parent, int operator) {
        System.arraycopy(parentPathData, 0, pathData, 0, pathData.length);
        long[] all = context.features.focus(state);
        int unmet = unmet();
        context.features.gainedFeatures(parentState, state, features);
        boolean isAnchor = unmet < nodes.h(parent);
        int passed = isAnchor ? 0 : nodes.secondH(parent);
        for (int i = 0; i < features.size() && !isAnchor; i++) {
            passed += ahead.get(features.getInt(i)) ? 1 : 0;
        }
        boolean staysInPartition = unmet == nodes.h(parent) && passed == nodes.secondH(parent);
        int rank = context.novelty(novelty, partition(unmet, passed), all, staysInPartition ? features : null);
        if (rank < Novelty.NOTHING_NEW) {
            setRecords(pathData, isAnchor ? IntLog.NULL : subgoalsIn(parentPathData), isAnchor ? IntLog.NULL : pass());
            queue(list, parent, operator, unmet, passed, rank);
        }
    }

    /** Adds the subgoals among the gained features to those that the parent has passed. */
    private int pass() {
        int last = passedIn(parentPathData);
        for (int i = 0; i < features.size(); i++) {
            if (ahead.get(features.getInt(i))) {
                int passed = writer.allocate(2);
                log.set(passed, 0, features.getInt(i));
                log.set(passed, 1, last);
                last = passed;
            }
        }
        return last;
    }

    private void queue(BucketQueue list, int parent, int operator, int unmet, int passed, int rank) {
        int id = searchSpace.store(state);
        if (!visits.wants(id)) {
            return;
        }
        int node = nodes.add(writer, id, parent, operator, 0);
        visits.tryVisit(id);
        nodes.setEstimates(node, unmet, passed, 0);
        nodes.writePathData(node, pathData);
        list.push(Novelty.priority(rank, unmet), node);
        if (unmet < fewestUnmet) {
            fewestUnmet = unmet;
            progress++;
        }
        searchSpace.solves(nodes, node, state);
    }

    private int unmet() {
        return (countsSecondH ? context.estimates.secondH(pathData) : context.estimates.coarseH())
                + context.estimates.penalty();
    }

    private static int partition(int unmet, int passed) {
        return unmet * PARTITION_STRIDE + passed;
    }

    private static void setRecords(long[] pathData, int subgoals, int passed) {
        pathData[pathData.length - 1] = (long) subgoals << 32 | passed;
    }

    private static int subgoalsIn(long[] pathData) {
        return (int) (pathData[pathData.length - 1] >>> 32);
    }

    private static int passedIn(long[] pathData) {
        return (int) pathData[pathData.length - 1];
    }

    @Override
    public int progress() {
        return progress;
    }

    @Override
    public void close() {
        nodes.close();
    }
}
