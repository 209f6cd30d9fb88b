package io.highwater.internal.search.bounded.path;

import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.HeapTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Looks for a cheaper solution among the states near a stretch of a given one, after Nakhost and Müller's plan neighbourhood
 * graph search. The neighbourhood grows breadth first from all the stretch's states. A way through it may end in any
 * state from which some rest of the solution still works.
 *
 * <p>From a state with many moves it tries only those that {@linkplain PathEditor#movesNear concern} the nearby steps. That
 * makes the neighbourhood deep enough to hold a detour.
 */
public final class Shortcuts {
    private static final int NONE = -1;
    private static final int INTS_PER_EDGE = 3;

    /** From a state with no more moves than this, all are tried. */
    private static final int FEW_MOVES = 10;

    /**
     * The estimated heap for a state's word, a node and an edge. A word counts twice, since its list grows by copying.
     * A node includes its entries in the hash table and in {@link #cheapest}.
     */
    private static final int BYTES_PER_WORD = 2 * Long.BYTES;

    private static final int BYTES_PER_NODE = 80;
    private static final int BYTES_PER_EDGE = 16;

    /** The work of looking a successor up, and of following its edge in the search for the cheapest solution. */
    private static final long EDGE_WORK = 120;

    /** The work of asking a filter about one move. */
    private static final long FILTER_WORK = 10;

    private final WorkClock clock;
    private final Trajectory solution;
    private final int from;
    private final int to;
    private final long room;
    private final OperatorSpace space;

    private final IntArrayList applicable = new IntArrayList();
    private final int words;
    private final long[] state;
    private final Successors successors;
    private final LongArrayList states = new LongArrayList();
    private final Long2IntOpenHashMap nodeOfHash = new Long2IntOpenHashMap();

    /** The edges of each expanded node start here in {@link #edges}, each as an operator, its cost and a node. */
    private final IntArrayList firstEdge = IntArrayList.of(0);

    private final IntArrayList edges = new IntArrayList();

    /** For each position of the stretch, the moves to try near it, and for each node its position. */
    private final PathEditor.MoveFilter[] filters;

    private final IntArrayList origins = new IntArrayList();

    /**
     * Starts with the states of a stretch between two positions.
     *
     * @param reach how many steps away are nearby; with the whole length or more, all moves are tried
     * @param room about the most bytes of heap to take
     */
    public Shortcuts(PathEditor editor, Trajectory solution, int from, int to, int reach, long room) {
        clock = editor.clock;
        filters = new PathEditor.MoveFilter[to - from + 1];
        this.solution = solution;
        this.from = from;
        this.to = to;
        this.room = room;
        space = editor.space;
        words = editor.problem.stateWords();
        state = new long[words];
        successors = new Successors(words);
        nodeOfHash.defaultReturnValue(NONE);
        for (int position = from; position <= to; position++) {
            filters[position - from] = editor.movesNear(solution, position, reach);
            node(solution.state(position), 0, space.hash(solution.state(position)), position - from);
        }
    }

    /** Expands one more state and returns true, unless there is none or no room. */
    public boolean grow() {
        if (expanded() == nodeOfHash.size() || isFull()) {
            return false;
        }
        states.getElements(expanded() * words, state, 0, words);
        successors.clear();
        int origin = origins.getInt(expanded());
        space.applicable(state, applicable);
        for (int i = 0; i < applicable.size(); i++) {
            if (applicable.size() <= FEW_MOVES || filters[origin].admits(state, applicable.getInt(i))) {
                space.apply(state, applicable.getInt(i), successors);
            }
        }
        for (int i = 0; i < successors.size(); i++) {
            int node = node(successors.states(), i * words, successors.hashes()[i], origin);
            if (node != NONE) {
                int operator = successors.operators()[i];
                edges.add(operator);
                edges.add((int) Math.min(Integer.MAX_VALUE, space.cost(state, operator)));
                edges.add(node);
            }
        }
        firstEdge.add(edges.size());
        clock.charge((1 + successors.size()) * (EDGE_WORK + words) + FILTER_WORK * applicable.size());
        return true;
    }

    /** Whether the graph has filled its room. */
    public boolean isFull() {
        return (long) states.size() * BYTES_PER_WORD
                        + (long) nodeOfHash.size() * BYTES_PER_NODE
                        + (long) edges.size() / INTS_PER_EDGE * BYTES_PER_EDGE
                >= room;
    }

    private int expanded() {
        return firstEdge.size() - 1;
    }

    /** A state's node, which is new if need be. A state whose hash another has taken gets none. */
    private int node(long[] source, int offset, long hash, int origin) {
        int node = nodeOfHash.putIfAbsent(hash, nodeOfHash.size());
        if (node == NONE) {
            origins.add(origin);
            states.addElements(states.size(), source, offset, words);
            return nodeOfHash.size() - 1;
        }
        int at = node * words;
        return Arrays.equals(states.elements(), at, at + words, source, offset, offset + words) ? node : NONE;
    }

    /** The cheapest solution through the graph so far, by Dijkstra's algorithm: the given one, unless another costs less. */
    public IntList cheapest() {
        int[] costs = new int[Math.max(1, expanded())];
        HeapTree tree = new HeapTree();
        for (int node = 0; node < costs.length; node++) {
            tree.add(NONE, NONE);
        }
        Arrays.fill(costs, 1, costs.length, Integer.MAX_VALUE);
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue(new long[] {0});
        long bound = solution.cost(from, to);
        int exit = NONE;
        int rejoin = to;
        // The earliest position at which a way of the present cost would gain.
        int earliest = from;
        while (!queue.isEmpty() && queue.firstLong() >>> 32 < bound) {
            long entry = queue.dequeueLong();
            int node = (int) entry;
            if (entry >>> 32 > costs[node]) {
                continue;
            }
            while (costs[node] + solution.cost(earliest, to) >= bound) {
                earliest++;
            }
            int position = lastPositionFor(node, earliest);
            if (position != NONE) {
                bound = costs[node] + solution.cost(position, to);
                exit = node;
                rejoin = position;
            }
            for (int at = edgesStart(node); at < edgesStart(node + 1); at += INTS_PER_EDGE) {
                int next = edges.getInt(at + 2);
                long cost = (long) costs[node] + edges.getInt(at + 1);
                if (next < expanded() && cost < costs[next]) {
                    costs[next] = (int) cost;
                    tree.relink(next, node, edges.getInt(at));
                    queue.enqueue(cost << 32 | next);
                }
            }
        }
        return exit == NONE
                ? solution.steps(0, solution.length())
                : solution.replaced(from, rejoin, IntList.of(tree.operatorsTo(exit)));
    }

    private int edgesStart(int node) {
        return firstEdge.getInt(Math.min(node, expanded()));
    }

    private int lastPositionFor(int node, int earliest) {
        clock.charge(3L * (to - earliest));
        for (int position = to; position >= earliest; position--) {
            if (solution.continuesFrom(position, states.elements(), node * words)) {
                return position;
            }
        }
        return NONE;
    }
}
