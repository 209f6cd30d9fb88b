package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import io.highwater.internal.util.HeapTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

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

    /** The states that one step expands, or evaluates if batches save nothing. */
    private static final int STATES_PER_STEP = 16;

    private static final int LEAST_PATIENCE = 16;
    private static final int NONE = -1;

    private final WorkerContext context;
    private final Target target;
    private final BeamShape shape;
    private final LongUnaryOperator room;

    /** About the heap that each unit of width takes. */
    private final long bytesPerWidth;

    private final Ranking ranking;

    /** The layers without progress after which it gives up. */
    private final int patience;

    private final BeamMoves moves;
    private final IntArrayList operators = new IntArrayList();
    private final IntArrayList preferred = new IntArrayList();
    private final Successors successors;
    private final long[] state;
    private final long[] child;
    private final long[] pathData;

    // The expanded nodes, and the least cost at which each of their states was expanded.
    private final HeapTree tree = new HeapTree();
    private final Long2LongOpenHashMap expandedAt = new Long2LongOpenHashMap();

    /** The width that it may reach, and the part of that for which it has been granted heap. */
    private int width;

    private int granted = 1;
    private Layer layer;
    private Layer next;
    private int layersLeft;
    private int taken;
    private int evaluated;

    /**
     * How large a beam may get.
     *
     * @param width about the states of a layer
     * @param depth the most steps of a solution
     * @param room given the bytes of heap that the beam has come to need, says how many it may have
     */
    public record Size(int width, int depth, LongUnaryOperator room) {}

    public Beam(BeamContext guided, Target target, BeamShape shape, Size size, SplittableRandom random) {
        context = guided.worker();
        this.target = target;
        this.shape = shape;
        width = size.width();
        room = size.room();
        int depth = size.depth();
        bytesPerWidth = bytesPerWidth(context.problem, depth);

        layersLeft = depth;
        patience = LEAST_PATIENCE + depth / 8;
        ranking = new Ranking(shape, guided, random);
        moves = new BeamMoves(context, shape, random);
        successors = new Successors(context.problem.stateWords());
        state = context.problem.initialState();
        child = new long[state.length];
        pathData = new long[shape.secondShare() > 0 ? context.problem.pathDataWords() : 0];
        layer = new Layer(state.length, pathData.length);
        next = new Layer(state.length, pathData.length);
        expandedAt.defaultReturnValue(Long.MAX_VALUE);
        next.add(state, context.space.hash(state), 0, NONE, NONE, pathData);
    }

    /** How deep to search for a cheaper solution than one of so many steps. Free operators can make it longer. */
    static int depthFor(int steps) {
        return 2 * steps + 8;
    }

    private static long bytesPerWidth(Problem problem, int depth) {
        long perLayer = BYTES_PER_NODE
                + 2L * Long.BYTES * (problem.stateWords() + problem.pathDataWords())
                + (long) Integer.BYTES * depth;
        return 2 * perLayer + (long) depth * BYTES_PER_NODE / 4;
    }

    /** Does a little of the search, and returns false once it is over. */
    public boolean step() {
        if (taken < layer.ranked() && hasRoom()) {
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

    /** Whether the next layer may grow. It asks for heap only as it comes to need it, since many beams stay narrow. */
    private boolean hasRoom() {
        while (next.size() >= granted && granted < width) {
            int asked = (int) Math.min(width, 2L * granted);
            granted = (int) Math.max(granted, room.applyAsLong(asked * bytesPerWidth) / bytesPerWidth);
            width = granted < asked ? granted : width;
        }
        return next.size() < granted;
    }

    private void expandSome() {
        for (int i = 0; i < STATES_PER_STEP && taken < layer.ranked() && hasRoom(); i++) {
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

        layer.readPreferred(entry, preferred);
        moves.pick(state, preferred, operators);
        successors.clear();
        long bound = target.bound();
        for (int i = 0; i < operators.size(); i++) {
            if (g + context.space.cost(state, operators.getInt(i)) < bound) {
                context.space.apply(state, operators.getInt(i), successors);
            }
        }
        context.countExpansion(successors.size());
        context.clock.charge((1 + successors.size()) * (ENTRY_WORK + state.length + pathData.length));
        for (int i = 0; i < successors.size(); i++) {
            int operator = successors.operators()[i];
            long hash = successors.hashes()[i];
            long childG = g + context.space.cost(state, operator);
            System.arraycopy(successors.states(), i * child.length, child, 0, child.length);
            if (childG < expandedAt.get(hash) && !context.deadEnds.isPruned(state, child)) {
                next.add(child, hash, childG, node, operator, pathData);
            }
        }
    }

    private void evaluateSome() {
        int count = Math.min(
                context.problem.batchSize() > 1 ? Evaluator.MAX_BATCH : STATES_PER_STEP, next.size() - evaluated);
        for (int i = 0; i < count; i++) {
            next.readState(evaluated + i, context.batch, i * state.length);
        }
        context.evaluate(count);
        context.statistics.setActivity(Activity.GENERATING);
        for (int i = 0; i < count; i++) {
            context.countEvaluation(i);
            next.addPreferred(context.preferred.preferredOperators(i));
            if (context.values[i] != Evaluator.DEAD_END) {
                rank(evaluated + i, context.values[i], context.alternativeH(i));
            }
        }
        evaluated += count;
    }

    private void rank(int entry, int h, int alternativeH) {
        next.readState(entry, state, 0);
        if (context.space.isGoal(state)) {
            if (next.g(entry) < target.bound()) {
                target.offer(IntList.of(tree.operatorsTo(tree.add(next.parent(entry), next.operator(entry)))));
            }
            return;
        }
        int secondH = 0;
        if (shape.secondShare() > 0) {
            next.readPathData(entry, pathData);
            context.features.focus(state);
            secondH = context.estimates.secondH(pathData) + context.estimates.penalty();
            next.writePathData(entry, pathData);
        }
        next.rank(entry, ranking.rank(next.g(entry), next.operator(entry), h, secondH, alternativeH));
    }
}
