package io.highwater.internal.search.agile;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random graph, as the agile search sees it. A state is a number, the root is 0, and an operator is an edge. All states
 * fall into one shard of Closed, so that a small graph makes it grow. Unless it is given them, it has no goal and no
 * bottleneck, and its evaluator has one lane.
 */
final class GuidedGraph implements Problem {
    /** No state. */
    static final int NONE = -1;

    private static final int H_VALUES = 12;
    private static final int MAX_COST = 5;

    private final int degree;
    private final int rootDegree;
    private final int[] targets;
    private final int[] costs;
    private final int[] h;
    private int bottleneck = NONE;
    private int goal = NONE;
    private int lanes = 1;
    private Observer observer = new Observer() {};

    /** Hears what a search does with the graph, on the thread that does it. */
    interface Observer {
        default void played(int edge) {}

        default void landed(int state) {}

        default void evaluated(long[] states, int count) {}
    }

    /** Each state has {@code degree} edges out and at least as many in. The root has {@code rootDegree} out. */
    GuidedGraph(long seed, int states, int degree, int rootDegree) {
        this.degree = degree;
        this.rootDegree = rootDegree;
        Random random = new Random(seed);
        h = random.ints(states, 0, H_VALUES).toArray();
        targets = random.ints(firstEdge(states), 0, states).toArray();
        costs = random.ints(targets.length, 0, MAX_COST + 1).toArray();
        connect(0, states, random);
    }

    /** Makes the first edges of a range of states into one random ring through it, the second into another, and so on. */
    private void connect(int from, int to, Random random) {
        for (int edge = 0; edge < degree; edge++) {
            int[] ring = IntArrays.shuffle(IntStream.range(from, to).toArray(), random);
            for (int i = 0; i < ring.length; i++) {
                targets[firstEdge(ring[i]) + edge] = ring[(i + 1) % ring.length];
            }
        }
    }

    /**
     * Splits the states into a lower and an upper half, with a single edge between them. It leads to the first state of the
     * upper half, the <em>bottleneck</em>. The degree must be 2 or more.
     */
    GuidedGraph withBottleneck() {
        bottleneck = states() / 2;
        for (int edge = degree; edge < rootDegree; edge++) {
            targets[edge] %= bottleneck;
        }
        Random random = new Random(bottleneck);
        connect(0, bottleneck, random);
        connect(bottleneck, states(), random);
        targets[firstEdge(bottleneck) - 1] = bottleneck;
        return this;
    }

    /** Makes the last state a goal. */
    GuidedGraph withGoal() {
        goal = states() - 1;
        return this;
    }

    GuidedGraph withLanes(int count) {
        lanes = count;
        return this;
    }

    void observe(Observer newObserver) {
        observer = newObserver;
    }

    int bottleneck() {
        return bottleneck;
    }

    int goal() {
        return goal;
    }

    int lanes() {
        return lanes;
    }

    int target(int edge) {
        return targets[edge];
    }

    boolean isRing() {
        return degree == 1 && rootDegree == 1;
    }

    int edges() {
        return targets.length;
    }

    int states() {
        return h.length;
    }

    /** A state's edges are those from its first up to the next state's first. */
    int firstEdge(long state) {
        return state == 0 ? 0 : rootDegree + ((int) state - 1) * degree;
    }

    @Override
    public int stateWords() {
        return 1;
    }

    @Override
    public int pathDataWords() {
        return 1;
    }

    @Override
    public long[] initialState() {
        return new long[1];
    }

    @Override
    public Transitions newTransitions() {
        return new Edges();
    }

    @Override
    public int featureCount() {
        return Long.SIZE;
    }

    @Override
    public OperatorSpace newOperatorSpace(WorkClock clock) {
        return new Edges();
    }

    @Override
    public int batchSize() {
        return lanes;
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return new FirstEdgesGuide();
    }

    /** Novelty only orders states, so any answer will do. */
    @Override
    public Novelty newNovelty(long bytes) {
        return new Novelty() {
            @Override
            public int record(int partition, long[] features) {
                return Long.numberOfTrailingZeros(features[0]) % (NOTHING_NEW + 1);
            }

            @Override
            public int recordGains(int partition, long[] features, IntArrayList gained) {
                return record(partition, features);
            }
        };
    }

    private final class Edges implements OperatorSpace {
        @Override
        public boolean isGoal(long[] state) {
            return state[0] == goal;
        }

        @Override
        public void generate(long[] state, Successors successors) {
            for (int edge = firstEdge(state[0]); edge < firstEdge(state[0] + 1); edge++) {
                apply(state, edge, successors);
            }
        }

        @Override
        public long hash(long[] state) {
            return Integer.toUnsignedLong(HashCommon.murmurHash3((int) state[0]));
        }

        @Override
        public void applicable(long[] state, IntArrayList operators) {
            operators.clear();
            for (int edge = firstEdge(state[0]); edge < firstEdge(state[0] + 1); edge++) {
                operators.add(edge);
            }
        }

        @Override
        public boolean isApplicable(long[] state, int operator) {
            return operator >= firstEdge(state[0]) && operator < firstEdge(state[0] + 1);
        }

        @Override
        public void apply(long[] state, int operator, Successors successors) {
            observer.played(operator);
            long[] target = {targets[operator]};
            successors.begin(target);
            successors.end(operator, hash(target));
        }

        @Override
        public long cost(long[] state, int operator) {
            return costs[operator];
        }
    }

    /** Prefers a state's first two edges, and leaps along first edges. A state's one feature is its number mod 64. */
    private final class FirstEdgesGuide implements Guide, Evaluator {
        private final long[] evaluated = new long[Evaluator.MAX_BATCH];
        private int focus;

        @Override
        public Evaluator evaluator() {
            return this;
        }

        @Override
        public void evaluate(long[] states, int count, int[] values) {
            observer.evaluated(states, count);
            for (int i = 0; i < count; i++) {
                evaluated[i] = states[i];
                values[i] = h[(int) states[i]];
            }
        }

        @Override
        public IntArrayList preferredOperators(int index) {
            int first = firstEdge(evaluated[index]);
            return degree == 1 ? IntArrayList.of(first) : IntArrayList.of(first, first + 1);
        }

        @Override
        public long[] focus(long[] state) {
            focus = (int) state[0];
            return new long[] {1L << focus};
        }

        @Override
        public int secondH(long[] pathData) {
            return coarseH();
        }

        @Override
        public int alternativeH(int index) {
            return 2 * h[(int) evaluated[index]];
        }

        @Override
        public int penalty() {
            return 0;
        }

        @Override
        public int coarseH() {
            return h[h.length - 1 - focus];
        }

        @Override
        public void gainedFeatures(long[] parent, long[] state, IntArrayList features) {
            features.clear();
            features.add((int) state[0] % Long.SIZE);
        }

        @Override
        public void addFeaturesOf(int operator, IntArrayList features) {
            features.add(targets[operator] % Long.SIZE);
        }

        @Override
        public void leap(int index, long[] state, long[] pathData, IntArrayList operators) {
            operators.clear();
            for (int step = 0; step < 2; step++) {
                operators.add(firstEdge(state[0]));
                state[0] = targets[operators.topInt()];
            }
            observer.landed((int) state[0]);
        }
    }
}
