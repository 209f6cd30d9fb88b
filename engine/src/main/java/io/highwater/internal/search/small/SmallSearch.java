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
 * greedy priority: [h, which is whole]
 * A*'s priority:   [the first 31 bits of f as a double | 7 bits of h]
 * </pre>
 */
public final class SmallSearch implements Explored {
    /** The weight that stands for greedy search. */
    public static final double GREEDY = Double.POSITIVE_INFINITY;

    private static final int TIE_BITS = 7;
    private static final long F_BITS = -1L << TIE_BITS;

    /** Those of a double. */
    private static final int FRACTION_BITS = 52;

    /** With such a {@link #load} it can take no further step. */
    public static final int MOST_LOAD = SmallOpen.MOST_PUSHES;

    private static final int FIRST_STATES = 64;
    private static final int NONE = -1;

    private final SmallGraph graph;
    private final double weight;
    private final boolean isGreedy;
    private final WorkerStatistics statistics;
    private final SmallOpen queue = new SmallOpen();

    /** Greedy search does not use it. */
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
        isGreedy = weight == GREEDY;
        this.bound = bound;
        evaluate(0);
        open(0);
    }

    /** Expands one state. Returns false once the search is over. */
    public boolean step() {
        if (!isGreedy) {
            highestF = queue.isEmpty() ? bound : Math.max(highestF, leastF(queue.lowest()));
        }
        if (queue.isEmpty() || highestF >= bound) {
            return false;
        }
        int state = queue.pop();
        boolean isDue = open[state] && (isGreedy || g[state] + weight * h[state] < bound);
        open[state] = false;
        if (isDue) {
            statistics.add(Counter.EXPANDED, 1);
            if (isGreedy && graph.isGoal(state)) {
                goal = state;
                return false;
            }
            expand(state);
        }
        return true;
    }

    /** Adding the power of two above f leaves h as a fraction of that in the sum's first bits, with no slow division. */
    private static long priority(double f, double h) {
        long bits = Double.doubleToRawLongBits(f);
        double power = Double.longBitsToDouble(((bits >>> FRACTION_BITS) + 1) << FRACTION_BITS);
        long tie = Double.doubleToRawLongBits(power + h) >>> (FRACTION_BITS - TIE_BITS);
        return ((bits >>> SmallOpen.CELL_BITS) & F_BITS) | (tie & ~F_BITS);
    }

    private static double leastF(long priority) {
        return Double.longBitsToDouble((priority & F_BITS) << SmallOpen.CELL_BITS);
    }

    /** Its states, or the entries that its queue has had if those are more. */
    public int load() {
        return Math.max(graph.size(), queue.pushes());
    }

    private void expand(int parent) {
        int firstNew = graph.size();
        graph.moves = 0;
        graph.expand(parent);
        statistics.add(Counter.GENERATED, graph.moves);
        if (graph.size() > h.length) {
            grow();
        }
        for (int move = 0; move < graph.moves; move++) {
            int state = graph.targets[move];
            boolean isNew = state == firstNew;
            if (isNew) {
                evaluate(firstNew++);
            }
            if (isGreedy ? isNew : lowersG(state, isNew, g[parent] + graph.costs[move])) {
                parents[state] = parent;
                operators[state] = graph.operators[move];
                open(state);
            }
        }
    }

    private boolean lowersG(int state, boolean isNew, double cost) {
        boolean isLower = isNew || cost < g[state];
        if (isLower) {
            g[state] = cost;
        }
        return isLower;
    }

    private void evaluate(int state) {
        h[state] = graph.evaluate(state);
        statistics.add(Counter.COMPUTED, 1);
        statistics.add(Counter.EVALUATED, 1);
        if (h[state] == CostEvaluator.DEAD_END) {
            statistics.add(Counter.DEAD_ENDS, 1);
        } else {
            statistics.noteH((int) h[state]);
        }
    }

    private void grow() {
        int capacity = SmallGraph.grown(Math.max(h.length, graph.size() / 2 + 1));
        g = isGreedy ? g : Arrays.copyOf(g, capacity);
        h = Arrays.copyOf(h, capacity);
        parents = Arrays.copyOf(parents, capacity);
        operators = Arrays.copyOf(operators, capacity);
        open = Arrays.copyOf(open, capacity);
    }

    private void open(int state) {
        long priority;
        if (isGreedy) {
            if (h[state] == CostEvaluator.DEAD_END) {
                return;
            }
            priority = (long) h[state];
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
            priority = priority(f, weight * h[state]);
        }
        open[state] = true;
        queue.push(priority, state);
    }

    /** A cost that no solution is below. Greedy search knows none but 0. */
    public double lowerBound() {
        return isGreedy ? 0 : Math.max(h[0], Math.min(highestF, bound) / weight);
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
