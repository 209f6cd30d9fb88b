package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.CacheLinePadding;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.kit.tree.Nodes;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Plays moves for one worker: it generates and stores the successors, gives nodes to new ones, and spots goals. */
final class MovePlayer extends CacheLinePadding implements Alternation.Player {
    /** The step between a node's shuffled moves. It is a prime above any number of moves, so the steps reach them all. */
    private static final long STRIDE = Integer.MAX_VALUE;

    /** The new nodes that this worker has yet to look at. */
    final IntArrayList opened = new IntArrayList();

    private final GreedySearch search;
    private final Nodes nodes;
    private final SearchSpace searchSpace;
    private final WorkerContext context;
    private final OperatorSpace space;
    private final IntLog.Writer writer;
    private final long shuffleKey;

    private final long[] parentState;
    private final long[] state;
    private final Successors successors;

    /** The operators of one node, kept because its runs tend to come one after another. */
    private final IntArrayList operators = new IntArrayList();

    private int operatorsOf = Nodes.NONE;
    private long playedMoves;
    private long prunedStates;

    MovePlayer(GreedySearch search, SearchSpace searchSpace, IntLog.Writer writer, long shuffleKey) {
        this.search = search;
        this.searchSpace = searchSpace;
        context = searchSpace.context;

        this.writer = writer;
        this.shuffleKey = shuffleKey;
        nodes = search.nodes;
        space = context.space;
        parentState = new long[context.problem.stateWords()];
        state = new long[parentState.length];
        successors = new Successors(state.length);
    }

    void openRoot() {
        long[] initial = context.problem.initialState();
        int root = nodes.add(writer, searchSpace.store(initial), Nodes.NONE, 0, 0);
        search.visits.tryVisit(nodes.state(root));
        opened.add(root);
        searchSpace.solves(nodes, root, initial);
    }

    @Override
    public void playOperator(int node, int operator) {
        begin(node);
        space.apply(parentState, operator, successors);
        openSuccessors(node);
    }

    @Override
    public int playRun(int node, int left, int count) {
        begin(node);
        if (operatorsOf != node) {
            space.applicable(parentState, operators);
            operatorsOf = node;
        }
        applyRun(left, count);
        openSuccessors(node);
        return successors.size();
    }

    private void applyRun(int left, int count) {
        int total = operators.size();
        boolean shuffles = search.recipe.has(Recipe.Trait.SHUFFLES);
        long offset = shuffles ? HashCommon.murmurHash3(shuffleKey + space.hash(parentState)) >>> 2 : 0;
        for (int move = total - left, end = total - Math.max(0, left - count); move < end; move++) {
            playedMoves++;
            int operator = operators.getInt(shuffles ? (int) ((offset + move * STRIDE) % total) : move);
            space.apply(parentState, operator, successors);
        }
    }

    long prunedStates() {
        return prunedStates;
    }

    long playedMoves() {
        return playedMoves;
    }

    /** Loads a node's state. */
    private void begin(int node) {
        context.statistics.setActivity(Activity.GENERATING);
        searchSpace.states.read(nodes.state(node), parentState, 0);
        successors.clear();
    }

    private void openSuccessors(int parent) {
        int[] ids = searchSpace.store(successors);

        for (int i = 0; i < successors.size(); i++) {
            int operator = successors.operators()[i];

            long g = nodes.g(parent) + 1;
            if (search.visits.wants(ids[i])) {
                System.arraycopy(successors.states(), i * state.length, state, 0, state.length);
                if (context.deadEnds.isPruned(parentState, state)) {
                    prunedStates++;
                } else {
                    open(nodes.add(writer, ids[i], parent, operator, g), state);
                }
            }
        }
    }

    /** Opens the state that a leap ended in, unless it has been reached already. */
    void land(int parent, IntArrayList way, long[] end, long[] pathData) {
        long g = nodes.g(parent) + way.size();
        int id = searchSpace.store(end);
        if (search.visits.wants(id)) {
            int node = nodes.add(writer, id, parent, nodes.addLeap(writer, way), g);
            nodes.writePathData(node, pathData);
            open(node, end);
        }
    }

    private void open(int node, long[] words) {
        if (search.visits.tryVisit(nodes.state(node)) && !searchSpace.solves(nodes, node, words)) {
            opened.add(node);
        }
    }
}
