package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A problem with a guide, as one worker's part of a beam of some shape sees it. Its layers fill the vector kernel's lanes. */
final class GuidedSpace implements BeamSpace<GuidedSpace.Node> {
    /** About the heap that a node takes beside its words. */
    private static final int BYTES_PER_NODE = 96;

    /** The work of entering a state in a layer and ranking it, beside its words. */
    private static final long ENTRY_WORK = 150;

    /** The states that one step evaluates if batches save nothing. */
    private static final int STATES_PER_STEP = 16;

    /** A packed state, with what the guide has said of it until it is expanded. */
    static final class Node extends BeamNode {
        private final long[] state;

        /** Its parent's, until it is evaluated. */
        private long[] pathData;

        private int[] preferred = IntArrays.EMPTY_ARRAY;

        private Node(@Nullable Node parent, int operator, double g, long[] state, long hash, long[] pathData) {
            super(parent, operator, g);
            this.state = state;
            this.hash = (int) hash;
            this.pathData = pathData;
        }
    }

    private final WorkerContext context;
    private final BeamShape shape;
    private final Ranking ranking;
    private final BeamMoves moves;
    private final IntArrayList operators = new IntArrayList();
    private final Successors successors;
    private final int words;

    GuidedSpace(BeamContext guided, BeamShape shape, SplittableRandom random) {
        context = guided.worker();
        this.shape = shape;
        ranking = new Ranking(shape, guided, random);
        moves = new BeamMoves(context, shape, random);
        words = context.problem.stateWords();
        successors = new Successors(words);
    }

    /** About the heap that each unit of width takes: two layers, and a quarter of each earlier one. */
    static long bytesPerWidth(Problem problem, int depth) {
        long node = BYTES_PER_NODE + (long) Long.BYTES * problem.stateWords();
        long evaluated = node + (long) Long.BYTES * problem.pathDataWords() + (long) Integer.BYTES * depth;
        return 2 * evaluated + depth * node / 4;
    }

    @Override
    public Node root() {
        long[] state = context.problem.initialState();
        long[] pathData = new long[shape.secondShare() > 0 ? context.problem.pathDataWords() : 0];
        return new Node(null, -1, 0, state, context.space.hash(state), pathData);
    }

    @Override
    public boolean haveSameKey(Node one, Node other) {
        return Arrays.equals(one.state, other.state);
    }

    @Override
    public void beginPart() {
        ranking.beginPart();
    }

    @Override
    public int batchSize() {
        return context.problem.batchSize() > 1 ? Evaluator.MAX_BATCH : STATES_PER_STEP;
    }

    @Override
    public void evaluate(List<Node> nodes, int from, int to) {
        for (int i = from; i < to; i++) {
            System.arraycopy(nodes.get(i).state, 0, context.batch, (i - from) * words, words);
        }
        context.evaluate(to - from);
        context.statistics.setActivity(Activity.GENERATING);
        for (int i = 0; i < to - from; i++) {
            Node node = nodes.get(from + i);
            context.countEvaluation(i);
            if (context.values[i] == Evaluator.DEAD_END) {
                node.lowerBound = CostEvaluator.DEAD_END;
            } else {
                node.preferred = context.preferred.preferredOperators(i).toIntArray();
                ranking.rank(node, context.values[i], secondH(node), context.alternativeH(i));
            }
        }
    }

    private int secondH(Node node) {
        if (shape.secondShare() == 0) {
            return 0;
        }
        node.pathData = node.pathData.clone();
        context.features.focus(node.state);
        return context.estimates.secondH(node.pathData) + context.estimates.penalty();
    }

    @Override
    public boolean isGoal(Node node) {
        return context.space.isGoal(node.state);
    }

    @Override
    public boolean expand(Node node, double bound, List<Node> out) {
        ranking.noteExpansion(node.operator());
        boolean hasAll = moves.pick(node.state, node.preferred, operators);
        for (int i = 0; i < operators.size(); i++) {
            int operator = operators.getInt(i);
            double g = node.g + (double) context.space.cost(node.state, operator);
            if (g < bound) {
                successors.clear();
                context.space.apply(node.state, operator, successors);
                long[] child = Arrays.copyOf(successors.states(), words);
                if (!context.deadEnds.isPruned(node.state, child)) {
                    out.add(new Node(node, operator, g, child, successors.hashes()[0], node.pathData));
                }
            }
        }
        context.clock.charge((1 + operators.size()) * (ENTRY_WORK + words + node.pathData.length));
        node.pathData = LongArrays.EMPTY_ARRAY;
        node.preferred = IntArrays.EMPTY_ARRAY;
        return hasAll;
    }
}
