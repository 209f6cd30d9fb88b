package io.highwater.internal.search.small;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Explored;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.WorkerStatistics;
import java.util.Arrays;

/**
 * Sequential best-first search of a {@link SmallGraph}. It is either greedy, in the order of the eager GBFS, or weighted A*
 * with an admissible h, by the rules of the parallel one.
 *
 * <pre>
 * greedy key: [the first 43 bits of h as a double | state]
 * A*'s key:   [the first 35 bits of f as a double | 8 bits of h / f | state]
 * </pre>
 */
public final class SmallSearch implements Explored {
    /** The weight that stands for greedy search. */
    public static final double GREEDY = Double.POSITIVE_INFINITY;

    private static final int STATE_BITS = 20;
    private static final int TIE_BITS = 8;
    private static final long F_BITS = -1L << (STATE_BITS + TIE_BITS);
    private static final double TIES = (1 << TIE_BITS) - 0.5;

    /** With so many states it can take no further step. */
    public static final int MOST_STATES = 1 << STATE_BITS;

    private static final int FIRST_STATES = 64;
    private static final int NONE = -1;

    private final SmallGraph graph;
    private final double weight;
    private final WorkerStatistics statistics;
    private final KeyHeap heap = new KeyHeap();

    private double[] g = new double[FIRST_STATES];
    private double[] h = new double[FIRST_STATES];
    private int[] parents = new int[FIRST_STATES];
    private int[] operators = new int[FIRST_STATES];
    private boolean[] open = new boolean[FIRST_STATES];

    private double bound;
    private int goal = NONE;
    private double highestF;

    /** Evaluates and opens the initial state. A* looks only for solutions below the bound. */
    public SmallSearch(SmallGraph graph, double weight, double bound, WorkerStatistics statistics) {
        this.statistics = statistics;
        this.graph = graph;
        this.weight = weight;
        this.bound = bound;
        graph.evaluate(0, 1, h);
        count(0, 1);
        open(0);
    }

    /** Expands one state. Returns false once the search is over. */
    public boolean step() {
        long key = heap.pop();
        int state = (int) key & (MOST_STATES - 1);
        if (weight != GREEDY) {
            highestF = Math.max(highestF, key == KeyHeap.NONE ? bound : Double.longBitsToDouble(key & F_BITS));
        }
        if (key == KeyHeap.NONE || highestF >= bound) {
            return false;
        }
        boolean isDue = open[state] && (weight == GREEDY || g[state] + weight * h[state] < bound);
        open[state] = false;
        if (isDue) {
            statistics.add(Counter.EXPANDED, 1);
            if (weight == GREEDY && graph.isGoal(state)) {
                goal = state;
                return false;
            }
            expand(state);
        }
        return true;
    }

    private void expand(int parent) {
        int firstNew = graph.size();
        graph.moves = 0;
        graph.expand(parent);
        statistics.add(Counter.GENERATED, graph.moves);
        if (graph.size() > g.length) {
            grow();
        }
        graph.evaluate(firstNew, graph.size(), h);
        count(firstNew, graph.size());
        for (int move = 0; move < graph.moves; move++) {
            int state = graph.targets[move];
            double cost = g[parent] + graph.costs[move];
            if (state == firstNew) {
                firstNew++;

            } else if (weight == GREEDY || cost >= g[state]) {
                continue;
            }
            g[state] = cost;
            parents[state] = parent;
            operators[state] = graph.operators[move];
            open(state);
        }
    }

    private void count(int from, int to) {
        statistics.add(Counter.COMPUTED, to - from);
        statistics.add(Counter.EVALUATED, to - from);
        for (int state = from; state < to; state++) {
            if (h[state] == CostEvaluator.DEAD_END) {
                statistics.add(Counter.DEAD_ENDS, 1);
            } else {
                statistics.noteH((int) h[state]);
            }
        }
    }

    private void grow() {
        int capacity = 2 * graph.size();
        g = Arrays.copyOf(g, capacity);
        h = Arrays.copyOf(h, capacity);
        parents = Arrays.copyOf(parents, capacity);
        operators = Arrays.copyOf(operators, capacity);
        open = Arrays.copyOf(open, capacity);
    }

    private void open(int state) {
        long key;
        if (weight == GREEDY) {
            if (h[state] == CostEvaluator.DEAD_END) {
                return;
            }
            key = Double.doubleToRawLongBits(h[state]) & (-1L << STATE_BITS);
        } else {
            double f = g[state] + weight * h[state];
            if (f >= bound) {
                return;
            }
            if (h[state] == 0 && graph.isGoal(state)) {
                goal = state;
                bound = f;
                return;
            }
            long tie = (long) (TIES * (weight * h[state] / f));
            key = (Double.doubleToRawLongBits(f) & F_BITS) | (tie << STATE_BITS);
        }
        open[state] = true;
        heap.push(key | (state & (MOST_STATES - 1)));
    }

    /** The cost that A* has to beat. It falls with each solution. */
    public double bound() {
        return bound;
    }

    /** A cost that no solution is below. Greedy search knows none but 0. */
    public double lowerBound() {
        return weight == GREEDY ? 0 : Math.max(h[0], Math.min(highestF, bound) / weight);
    }

    /** The states along the best solution that it has found, both ends included. There is none if it has found none. */
    public int[] solution() {
        int steps = 0;
        for (int state = goal; state > 0; state = parents[state]) {
            steps++;
        }
        int[] states = new int[goal == NONE ? 0 : steps + 1];
        for (int state = goal; state > 0; state = parents[state]) {
            states[steps--] = state;
        }
        return states;
    }

    /** The operators between those states. */
    public int[] operatorsAlong(int[] states) {
        int[] steps = new int[states.length - 1];
        for (int step = 0; step < steps.length; step++) {
            steps[step] = operators[states[step + 1]];
        }
        return steps;
    }

    /** The initial state's h, rounded down, or {@link Evaluator#DEAD_END}. */
    public int initialH() {
        return Math.min(Evaluator.DEAD_END, (int) h[0]);
    }

    @Override
    public int size() {
        return graph.size();
    }

    @Override
    public void read(int state, long[] words) {
        graph.read(state, words);
    }

    @Override
    public int parent(int state) {
        return parents[state];
    }

    @Override
    public int operator(int state) {
        return operators[state];
    }

    @Override
    public double g(int state) {
        return g[state];
    }

    @Override
    public double h(int state) {
        return h[state];
    }

    @Override
    public boolean isOpen(int state) {
        return open[state];
    }
}
