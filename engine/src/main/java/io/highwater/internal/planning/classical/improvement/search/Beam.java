package io.highwater.internal.planning.classical.improvement.search;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.GuidedProblem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.kit.tree.Target;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.util.HeapTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.SplittableRandom;

/**
 * Beam search: breadth first, but of each <em>layer</em> only the best states are expanded, until they have
 * {@code width} new successors. Its time is thus known beforehand, it cannot be held up by one local minimum, and its
 * layers fill the vector kernel's lanes. It proves nothing, so it may tell states apart by their hashes.
 */
public final class Beam {
    /** About the heap that one expanded state, or one successor in the latest layer, takes beside its words. */
    private static final int BYTES_PER_NODE = 96;

    /** The work of entering a state in a layer and ranking it, beside its words. */
    private static final long ENTRY_WORK = 150;

    private static final int EXPANSIONS_PER_STEP = 16;

    private static final int LEAST_PATIENCE = 16;
    private static final int NONE = -1;

    private final WorkerContext context;
    private final Target target;
    private final BeamShape shape;
    private final int width;
    private final Ranking ranking;

    /** The layers without progress after which it gives up. */
    private final int patience;

    private final Moves moves;
    private final IntArrayList operators = new IntArrayList();
    private final IntArrayList relaxedPlan = new IntArrayList();
    private final Successors successors;
    private final long[] state;
    private final long[] child;
    private final long[] pathData;

    // The expanded nodes, and the least cost at which each of their states was expanded.
    private final HeapTree tree = new HeapTree();
    private final Long2LongOpenHashMap expandedAt = new Long2LongOpenHashMap();

    private Layer layer;
    private Layer next;
    private int layersLeft;
    private int taken;
    private int evaluated;

    /** A layer has about {@code width} states, and a plan at most {@code depth} steps. */
    public Beam(BeamContext guided, Target target, BeamShape shape, int width, int depth, SplittableRandom random) {
        context = guided.worker();
        this.target = target;
        this.shape = shape;
        this.width = width;

        layersLeft = depth;
        patience = LEAST_PATIENCE + depth / 8;
        ranking = new Ranking(shape, guided.weights(), random);
        moves = new Moves(guided, random);
        successors = new Successors(context.problem.stateWords());
        state = context.problem.initialState();
        child = new long[state.length];
        pathData = new long[shape.landmarkShare() > 0 ? context.problem.pathDataWords() : 0];
        layer = new Layer(state.length, pathData.length);
        next = new Layer(state.length, pathData.length);
        expandedAt.defaultReturnValue(Long.MAX_VALUE);
        next.add(state, context.space.hash(state), 0, NONE, NONE, pathData);
    }

    /** How deep to search for a cheaper plan than one of so many steps. Free operators can make it longer. */
    public static int depthFor(int steps) {
        return 2 * steps + 8;
    }

    /** The greatest width that fits so many bytes of heap. */
    public static int widest(BeamContext guided, int depth, long room) {
        GuidedProblem problem = guided.worker().problem;
        long perLayer = BYTES_PER_NODE
                + 2L * Long.BYTES * (problem.stateWords() + problem.pathDataWords())
                + (long) Integer.BYTES * depth;
        return (int) Math.max(1, room / (2 * perLayer + (long) depth * BYTES_PER_NODE / 4));
    }

    /** Does a little of the search, and returns false once it is over. */
    public boolean step() {
        if (taken < layer.ranked() && next.size() < width) {
            expandSome();
        } else if (evaluated < next.size()) {
            evaluateSome();
        } else {
            Layer used = layer;
            layer = next;
            next = used;
            next.clear();
            layer.sort();
            taken = 0;
            evaluated = 0;
            return layer.ranked() > 0 && layersLeft-- > 0 && ranking.endLayer() < patience;
        }
        return true;
    }

    private void expandSome() {
        for (int i = 0; i < EXPANSIONS_PER_STEP && taken < layer.ranked() && next.size() < width; i++) {
            expand(layer.atRank(taken++));
        }
    }

    private void expand(int entry) {
        long g = layer.g(entry);
        layer.readState(entry, state, 0);
        layer.readPathData(entry, pathData);
        expandedAt.put(context.space.hash(state), g);
        int node = tree.add(layer.parent(entry), layer.operator(entry));
        ranking.noteExpansion(layer.operator(entry));

        layer.readRelaxedPlan(entry, relaxedPlan);
        moves.pick(state, relaxedPlan, shape.mostHelpful(), shape.mostOthers(), operators);
        successors.clear();
        long bound = target.bound();
        for (int i = 0; i < operators.size(); i++) {
            if (g + context.space.cost(operators.getInt(i)) < bound) {
                context.space.apply(state, operators.getInt(i), successors);
            }
        }
        context.countExpansion(successors.size());
        context.clock.charge((1 + successors.size()) * (ENTRY_WORK + state.length + pathData.length));
        for (int i = 0; i < successors.size(); i++) {
            int operator = successors.operators()[i];
            long hash = successors.hashes()[i];
            long childG = g + context.space.cost(operator);
            System.arraycopy(successors.states(), i * child.length, child, 0, child.length);
            if (childG < expandedAt.get(hash) && !context.deadEnds.isPruned(state, child)) {
                next.add(child, hash, childG, node, operator, pathData);
            }
        }
    }

    private void evaluateSome() {
        int count = Math.min(Evaluator.MAX_BATCH, next.size() - evaluated);
        for (int i = 0; i < count; i++) {
            next.readState(evaluated + i, context.batch, i * state.length);
        }
        context.evaluate(count);
        context.statistics.setActivity(Activity.GENERATING);
        for (int i = 0; i < count; i++) {
            context.countEvaluation(i);
            next.addRelaxedPlan(context.preferred.preferredOperators(i));
            if (context.values[i] != Evaluator.DEAD_END) {
                rank(evaluated + i, context.values[i], context.preferred.alternativeH(i));
            }
        }
        evaluated += count;
    }

    private void rank(int entry, int h, int additiveH) {
        next.readState(entry, state, 0);
        if (h == 0 && context.space.isGoal(state)) {
            if (next.g(entry) < target.bound()) {
                target.offer(IntList.of(tree.operatorsTo(tree.add(next.parent(entry), next.operator(entry)))));
            }
            return;
        }
        int landmarks = 0;
        if (pathData.length > 0) {
            next.readPathData(entry, pathData);
            context.features.focus(state);
            landmarks = context.estimates.secondH(pathData) + context.estimates.penalty();
            next.writePathData(entry, pathData);
        }
        next.rank(entry, ranking.rank(next.g(entry), next.operator(entry), h, landmarks, additiveH));
    }
}
